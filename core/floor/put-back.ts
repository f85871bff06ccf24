export interface Placed {
  title: number;
  position: number;
}

/**
 * Where a title goes back onto a queue, which may have been edited or numbered anew since it left:
 * beside a title that it was tied with, or else behind as many as are left of those that led it.
 * `neighbours` are the titles that stood at or above it, and `queue` is in order of position.
 * If `pushesDown`, the titles from that position on have to make room.
 */
export function placeToReturnTo(
  queue: Placed[],
  { position, neighbours }: { position: number; neighbours: Placed[] },
): { position: number; pushesDown: boolean } {
  const formerPosition = new Map(neighbours.map((other) => [other.title, other.position]));
  const tied = queue.find(({ title }) => formerPosition.get(title) === position);
  if (tied) return { position: tied.position, pushesDown: false };

  const leaders = queue.filter(({ title }) => formerPosition.has(title)).length;
  const above = leaders === 0 ? -1 : queue[leaders - 1].position;
  const below = queue.find((other) => other.position > above)?.position ?? Infinity;
  if (above < position && position < below) return { position, pushesDown: false };
  return below === Infinity ? { position: above + 1, pushesDown: false } : { position: below, pushesDown: true };
}

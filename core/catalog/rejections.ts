/** Groups the bad rows of a file by their kind of fault. */
import { formatCount, someOf } from "../text.ts";

const LINES_NAMED = 10;

const MOST_GROUPS = 100;

export interface RejectedGroup {
  /** That of the first row. */
  reason: string;
  count: number;
  /** The first few. */
  lines: number[];
}

/** Two reasons are alike if they differ only in what they quote, in names and in numbers. */
const shapeOf = (reason: string): string =>
  reason
    .replace(/; it may be .*/, "")
    .replace(/“.*?”/g, "“”")
    .replace(/\b(with|for|to) [^()]+ \(.*?\)/g, "$1")
    .replace(/\b(copy|customer) \S+/g, "$1")
    .replace(/\d+/g, "");

export class RejectionGrouper {
  private readonly groups = new Map<string, RejectedGroup>();

  add(line: number, reason: string): void {
    const shape = shapeOf(reason);
    const group = this.groups.get(shape) ?? { reason, count: 0, lines: [] };
    if (group.count++ < LINES_NAMED) group.lines.push(line);
    if (this.groups.size < MOST_GROUPS) this.groups.set(shape, group);
  }

  list(): RejectedGroup[] {
    return [...this.groups.values()].sort((a, b) => b.count - a.count);
  }
}

/** A sentence to follow the first row's reason, with a space before it. Empty if no other row is like it. */
export function describeLikeRows({ count, lines }: RejectedGroup): string {
  if (count === 1) return "";
  const rows =
    count === 2 ? "1 more row is like it, on line" : `${formatCount(count - 1)} more rows are like it, on lines`;
  return ` ${rows} ${someOf(lines.slice(1).map(String), count - 1)}.`;
}

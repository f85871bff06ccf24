import { Heap } from "./heap.ts";

export const DONE = -1;

/**
 * The bookkeeping of Dijkstra's search over titles, from those whose excess has one sign until all
 * with the other are reached. Most arcs have no length, and those bypass the heap.
 */
export class Frontier {
  readonly distance: Float64Array;
  /** The arcs on each title's shortest path. */
  readonly moves: Int32Array;
  private readonly excess: Int32Array;
  /** Titles join `near` when the search gets to their distance. Until then they wait in `far`. */
  private readonly near: Int32Array;
  private readonly far: Heap;
  private nearCount = 0;
  private searched = 0;
  private goalSign = 1;
  private goalsLeft = 0;

  constructor(excess: Int32Array) {
    this.excess = excess;
    this.distance = new Float64Array(excess.length);
    this.moves = new Int32Array(excess.length);
    this.near = new Int32Array(excess.length);
    this.far = new Heap(this.distance);
  }

  /** From every title whose excess has the other sign. */
  start(goalSign: 1 | -1): void {
    this.reset(goalSign, 0);
    for (let title = 0; title < this.excess.length; title++) this.sort(title);
  }

  /** From one crowded title, for as long as the caller goes on. */
  startAt(title: number): void {
    this.reset(-1, this.excess.length);
    this.sort(title);
  }

  private reset(goalSign: 1 | -1, goals: number): void {
    this.distance.fill(Infinity);
    this.far.clear();
    this.goalSign = goalSign;
    this.goalsLeft = goals;
    this.nearCount = this.searched = 0;
  }

  private sort(title: number): void {
    const lean = this.goalSign * this.excess[title];
    if (lean > 0) this.goalsLeft++;
    if (lean >= 0) return;
    this.distance[title] = this.moves[title] = 0;
    this.near[this.nearCount++] = title;
  }

  /** The next title to search from, or DONE. */
  next(): number {
    while (this.goalsLeft > 0 && this.searched === this.nearCount) this.widen();
    return this.goalsLeft > 0 ? this.near[this.searched++] : DONE;
  }

  private widen(): void {
    const { far, distance } = this;
    if (far.size === 0) throw new Error("The matching engine found no way to balance the market.");
    const radius = distance[far.least];
    // One that an arc of no length has since brought near is still in the heap, at the top.
    const isNew = radius > distance[this.near[this.nearCount - 1]];
    for (; far.size > 0 && distance[far.least] === radius; far.dropLeast()) if (isNew) this.takeIn(far.least);
  }

  private takeIn(title: number): void {
    this.near[this.nearCount++] = title;
    this.goalsLeft -= this.goalSign * this.excess[title] > 0 ? 1 : 0;
  }

  /** `via` is the title being searched from. */
  offer(title: number, length: number, via: number): void {
    const { distance } = this;
    if (length >= distance[title]) return;
    const isWaiting = distance[title] !== Infinity;
    distance[title] = length;
    this.moves[title] = this.moves[via] + 1;
    if (length === distance[via]) this.takeIn(title);
    if (isWaiting || length > distance[via]) this.far.update(title);
  }

  /** Where the search stopped early, nothing that it missed is fewer moves away than this. */
  get movesSearched(): number {
    return this.moves[this.near[Math.max(0, this.searched - 1)]];
  }

  /** Moves each price by its title's distance, which makes every shortest path free. */
  reprice(price: Float64Array): void {
    const { distance, moves, goalSign } = this;
    const radius = distance[this.near[this.nearCount - 1]];
    // A hopeful guess for titles not reached, so that a crowd may still try them.
    const beyond = this.movesSearched + 2;
    for (let title = 0; title < price.length; title++) {
      moves[title] = distance[title] > radius ? beyond : moves[title];
      price[title] += goalSign * Math.min(distance[title], radius);
    }
  }
}

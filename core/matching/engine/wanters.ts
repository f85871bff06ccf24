import type { Choices } from "./choices.ts";

/** The options on each title, side by side, so that the search reads them in one sweep. */
export class Wanters {
  readonly start: Int32Array;
  /** A customer's first seat, then what the title costs them, and so on. */
  readonly pairs: Float64Array;

  constructor({ hub, title }: Choices) {
    this.start = new Int32Array(hub + 3);
    this.pairs = new Float64Array(2 * title.length);
  }

  /** A counting sort. While it runs, each title's count and then its cursor lie further up in `start`. */
  collect(choices: Choices): void {
    const { start } = this;
    start.fill(0);
    this.count(choices);
    for (let i = 1; i < start.length; i++) start[i] += start[i - 1];
    this.place(choices);
  }

  private count({ customerCount, optionStart, title }: Choices): void {
    const { start } = this;
    for (let c = 0; c < customerCount; c++) {
      for (let option = optionStart[c]; option < optionStart[c + 1]; option++) start[title[option] + 2] += 2;
    }
  }

  private place({ customerCount, optionStart, seats, title, cost }: Choices): void {
    const { start, pairs } = this;
    for (let c = 0, seat = 0; c < customerCount; seat += seats[c++]) {
      for (let option = optionStart[c]; option < optionStart[c + 1]; option++) {
        const at = start[title[option] + 1];
        start[title[option] + 1] = at + 2;
        pairs[at] = seat;
        pairs[at + 1] = cost[option];
      }
    }
  }
}

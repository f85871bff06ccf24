/** The constants of the two objectives that weigh history. docs/algorithms.md states both in full. */

/** Neither counts further, which keeps every value below 2^53. */
export const MOST_RECENT_SKIPS = 4000;

export const EVEN_SKIPS = {
  mostSkipsADay: 5000,
  /** Together these keep a tiny gain elsewhere from leaving a customer with nothing. */
  anyDisc: 80_000,
  firstDisc: 80_000,
};

/** These were tuned in the simulator. `npm run bench -- balanced` tries them on other scenarios. */
export const BALANCED = {
  /** Typical skips are this many more than the root mean square of the customers' recent skips. */
  leastTypicalSkips: 5,
  /** Recent skips count up to this multiple of the typical skips. */
  mostRecent: 3,
  /** Every skip costs this. It divides by 1, 2 and 3 slots. */
  anySkip: 6,
  /** Skips that add up to the typical skips cost this much more each. The cost grows with the eighth power. */
  typicalSkip: 32,
  /** An empty slot tends to stay empty, so its skips are counted for this many days. */
  emptySlotDays: 3,
  /** These two are multiplied by the typical skips, so that a disc keeps its weight when skips are many. */
  anyDisc: 120,
  firstDisc: 2500,
  /** This multiplies the fourth power of the wait. */
  wait: 2000,
  longestWait: 365,
};

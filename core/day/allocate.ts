import type { Method } from "../matching/algorithms.ts";
import type { Matching } from "../matching/market.ts";
import type { Checkpoint, Solution } from "../matching/solution.ts";
import { solve } from "../matching/solve.ts";
import { findFault } from "../matching/verify/verify.ts";
import type { DayMarket } from "./day-market.ts";
import { type Override, restrict } from "./overrides.ts";

export interface Allocation {
  /** The whole matching, including pins. */
  matching: Matching;
  overrides: Override[];
  /** The solution of the market that remains after the overrides. */
  solution: Solution;
}

export interface AllocateOptions {
  /** An allocation of the same market by the same method. It saves work, and never changes the answer. */
  known?: Allocation;
  checkpoint?: Checkpoint;
}

/**
 * Solves the day, then applies the overrides one at a time, each moving as few lines as it can. The answer therefore
 * depends only on the market, the method and the list of overrides.
 */
export function allocate(
  day: DayMarket,
  method: Method,
  overrides: Override[],
  { known, checkpoint }: AllocateOptions = {},
): Allocation {
  const start = known && beginsWith(overrides, known.overrides) ? known : undefined;
  let solution = start?.solution ?? solve(restrict(day, []).market, method, { checkpoint });
  for (let taken = start?.overrides.length ?? 0; taken < overrides.length; taken++) {
    solution = solve(restrict(day, overrides.slice(0, taken + 1)).market, method, { earlier: solution, checkpoint });
  }

  const { pinned } = restrict(day, overrides);
  const matching = new Int32Array(solution.matching.length + pinned.length);
  matching.set(solution.matching);
  matching.set(pinned, solution.matching.length);
  return {
    matching: pinned.length > 0 ? matching.sort() : matching,
    overrides: overrides.map(({ kind, customer, title }) => ({ kind, customer, title })),
    solution,
  };
}

export function sameOverride(a: Override, b: Override | undefined): boolean {
  return a.kind === b?.kind && a.customer === b.customer && a.title === b.title;
}

function beginsWith(overrides: Override[], first: Override[]): boolean {
  return first.every((override, i) => sameOverride(override, overrides[i]));
}

/** Throws unless the allocation is feasible and, for an exact algorithm, proven optimal. */
export function verifyAllocation(day: DayMarket, method: Method, { overrides, solution }: Allocation): void {
  const fault = findFault(restrict(day, overrides).market, method, solution);
  if (fault) throw new Error(`The answer of ${method.algorithm} failed its check: ${fault}.`);
}

import { isExact, type Method, usesPriority } from "../matching/algorithms.ts";
import type { Market, Matching } from "../matching/market.ts";
import { type Measures, measure } from "../matching/measures.ts";

type WaitCount = "waitingByChoice" | "emptyDays" | "waitingAgain";

/** The measures of one allocation, which are recorded when it is approved. Format 1 recorded none of the waits. */
export interface Summary
  extends Omit<Measures, "worstServed" | "longestWait" | WaitCount>,
    Partial<Pick<Measures, WaitCount>> {
  longestWait?: { id: string; name: string; days: number } | null;
  method: Method;
  worstServed: { id: string; name: string; skips: number } | null;
  /** Customers with an open slot, and no title that holds a rank. */
  emptyQueues: number;
  /** The discs on the shelf before the allocation. */
  stock: number;
  shapedByPriority: boolean;
  verifiedOptimal: boolean;
  solveMs: number;
}

/** The matching must already be verified. */
export function summarise(
  market: Market,
  method: Method,
  matching: Matching,
  solveMs: number,
  nameOf: (customer: number) => { id: string; name: string },
): Summary {
  const { worstServed, longestWait, ...measures } = measure(market, matching);
  const worst = worstServed && nameOf(worstServed.customer);
  const longest = longestWait && nameOf(longestWait.customer);
  return {
    method,
    ...measures,
    worstServed: worst && { id: worst.id, name: worst.name, skips: worstServed.skips },
    longestWait: longest && { id: longest.id, name: longest.name, days: longestWait.days },
    emptyQueues: market.slots.length - measures.waiting,
    stock: market.copies.reduce((sum, copies) => sum + copies, 0),
    shapedByPriority: market.priority !== undefined && usesPriority(method),
    verifiedOptimal: isExact(method.algorithm),
    solveMs,
  };
}

import type { Algorithm, Method, Ordering } from "./algorithms.ts";

export interface AlgorithmName {
  /** In warehouse words. */
  name: string;
  tradeOff: string;
}

/** In the order in which the console lists them. */
export const ALGORITHM_NAMES: Record<Algorithm, AlgorithmName> = {
  fair: {
    name: "Fewest disappointments",
    tradeOff: "Ships the most discs, then sends as few as it can from far down a queue. Gives up some first choices.",
  },
  balanced: {
    name: "Shortest waits",
    tradeOff:
      "Long waits and recent bad luck go first. Keeps both short, but more customers can have a day with no disc.",
  },
  "even-skips": {
    name: "Even out bad luck",
    tradeOff: "Those who were passed over most in the last month go first. Those with short queues can wait for weeks.",
  },
  "rank-maximal": {
    name: "Most first choices",
    tradeOff: "As many first choices as possible, then second choices, and so on. May ship fewer discs.",
  },
  "weighted-rank-maximal": {
    name: "Best choices, by plan priority",
    tradeOff: "Like most first choices, but plans with a higher priority go first. The same when all are equal.",
  },
  "max-weight": {
    name: "Highest total value",
    tradeOff: "The best sum over all customers. It can be set to favour the top of each queue.",
  },
  "max-cardinality": {
    name: "Most discs out",
    tradeOff: "Ships the most discs, at the best average rank. A few customers may go far down their queue.",
  },
  stable: {
    name: "Keenest customer wins",
    tradeOff: "Each disc goes to whoever ranks it highest. Easy to defend, but ships fewer discs.",
  },
  planned: {
    name: "A plan's first day",
    tradeOff: "The first day of a plan, where it fits. What is left goes to whoever ranks it highest.",
  },
  order: {
    name: "One customer at a time",
    tradeOff: "Each customer in turn takes the best that is left. Simple, but hard on those at the back.",
  },
};

/** Compares two algorithms by their places in the console's lists. */
export function inShownOrder(a: Algorithm, b: Algorithm): number {
  const order = Object.keys(ALGORITHM_NAMES);
  return order.indexOf(a) - order.indexOf(b);
}

export const ORDERING_NAMES: Record<Ordering, string> = {
  listed: "as listed",
  random: "by lottery",
  newest: "newest first",
  priority: "by plan priority",
  "most-skipped": "most skipped lately first",
};

const EXPONENT_NAMES: Record<number, string> = { 0: ", all choices alike", 1: "", 4: ", favouring the top" };

function settingOf({ algorithm, k, ordering = "listed", seed = 1 }: Method): string {
  if (algorithm === "max-weight" && k !== undefined) return EXPONENT_NAMES[k] ?? `, favouring the top (strength ${k})`;
  if (algorithm !== "order") return "";
  return `, ${ORDERING_NAMES[ordering]}${ordering === "random" ? ` (draw ${seed})` : ""}`;
}

/** As in "One customer at a time, newest first". */
export function methodName(method: Method): string {
  return ALGORITHM_NAMES[method.algorithm].name + settingOf(method);
}

/** The name on the command line and in the manual, as in "max-weight, k = 4". */
export const technicalName = ({ algorithm, k }: Method): string =>
  k === undefined ? algorithm : `${algorithm}, k = ${k}`;

export const ALGORITHMS = [
  "fair",
  "even-skips",
  "rank-maximal",
  "weighted-rank-maximal",
  "max-weight",
  "max-cardinality",
  "stable",
  "order",
  "balanced",
] as const;
/** `planned` cannot be chosen: it follows the first day of a plan that has been adopted. */
export type Algorithm = (typeof ALGORITHMS)[number] | "planned";

export const ORDERINGS = ["listed", "random", "newest", "priority", "most-skipped"] as const;
export type Ordering = (typeof ORDERINGS)[number];

export const MAX_EXPONENT = 8;

/** An algorithm with its settings. */
export interface Method {
  algorithm: Algorithm;
  /** For `max-weight`. Without it, the market's own values count, or else k is 1. */
  k?: number;
  /** For `order`. */
  ordering?: Ordering;
  /** For the ordering `random`. */
  seed?: number;
}

export const DEFAULT_METHOD: Method = { algorithm: "fair" };

/** Keeps only the settings that the algorithm reads, and fills in their defaults for a warehouse. */
export function normalMethod({ algorithm, k = 1, ordering = "listed", seed = 1 }: Method): Method {
  if (algorithm === "max-weight") return { algorithm, k };
  if (algorithm !== "order") return { algorithm };
  return ordering === "random" ? { algorithm, ordering, seed } : { algorithm, ordering };
}

/** Two methods have the same key if they solve a warehouse's day alike. */
export function methodKey(method: Method): string {
  return Object.values(normalMethod(method)).join(" ");
}

export function usesPriority({ algorithm, ordering }: Method): boolean {
  if (algorithm === "order") return ordering === "priority";
  return algorithm === "max-weight" || algorithm === "weighted-rank-maximal";
}

/** Whether the algorithm goes by how each customer has fared lately. */
export function weighsHistory(algorithm: Algorithm): algorithm is "balanced" | "even-skips" {
  return algorithm === "balanced" || algorithm === "even-skips";
}

/** Whether the algorithm optimises something, and so has an optimum to verify. */
export function isExact(algorithm: Algorithm): algorithm is Exclude<Algorithm, "order" | "stable" | "planned"> {
  return algorithm !== "order" && algorithm !== "stable" && algorithm !== "planned";
}

/** Every algorithm, and `max-weight` for both of the values that are measured. */
export const COMPARED_METHODS: Method[] = ALGORITHMS.flatMap((algorithm): Method | Method[] =>
  algorithm === "max-weight" ? [1, 4].map((k) => ({ algorithm, k })) : normalMethod({ algorithm }),
);

/** Warns of a file that overwrites much, so that a wrong one is noticed before it is imported. */
import type { TableKind } from "../../../core/catalog/fields.ts";
import { countOf, formatCount, percent } from "../../../core/text.ts";

/** A file overwrites much if it reaches both the rows and the share of any one of these. */
const MUCH = [
  { rows: 2, share: 0.5 },
  { rows: 20, share: 0.1 },
  { rows: 100, share: 0.01 },
];
/** Queues lose a few titles every night. */
const MUCH_OF_QUEUES = [{ rows: 10, share: 0.5 }];

export function overwriteWarning(kind: TableKind, { rows, of }: { rows: number; of: number }): string | null {
  if (!(kind === "queues" ? MUCH_OF_QUEUES : MUCH).some((much) => rows >= much.rows && rows >= much.share * of))
    return null;
  const what =
    kind === "queues"
      ? `takes ${countOf(rows, "title")} off the queues that it changes, which is ${percent(rows, of)} of them`
      : `overwrites stored values of ${formatCount(rows)} of your ${formatCount(of)} ${kind}`;
  return `This file ${what}. Check that it is the right file, and that its ids mean the same as yours.`;
}

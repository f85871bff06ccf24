/** What can come up between a disc's approval and the post that speaks against sending it. */
import type { IsoDate } from "../dates.ts";
import { longDate } from "../dates.ts";

export interface CautionFacts {
  isClosed: number;
  /** Each day is given only if it is still to come. */
  pausedUntil: IsoDate | null;
  releaseDate: IsoDate | null;
  waitsForEarlierDisc: number;
  hasTitleOut: number;
  exceedsMaxOut: number;
  exceedsAllowance: number;
  cannotPlay: number;
  lacksAddress: number;
  hasOldLabel: number;
}

export const OLD_LABEL = "The name or address has changed since its label was made.";

export function describeCautions(facts: CautionFacts): string {
  const { isClosed, pausedUntil, releaseDate, waitsForEarlierDisc, hasTitleOut, lacksAddress, hasOldLabel } = facts;
  return [
    isClosed
      ? "The customer has a closed account."
      : pausedUntil && `The customer is paused until ${longDate(pausedUntil)}.`,
    releaseDate && `The title is not released until ${longDate(releaseDate)}.`,
    waitsForEarlierDisc && "An earlier disc of its series is on their queue.",
    facts.cannotPlay && "It is in a format that they cannot play.",
    hasTitleOut && "They have another copy of it out.",
    facts.exceedsMaxOut && "With it they would have more discs out than their plan allows.",
    facts.exceedsAllowance && "They have used the allowance of the month in which it would leave.",
    lacksAddress ? "The customer has no address." : hasOldLabel && OLD_LABEL,
  ]
    .filter(Boolean)
    .join(" ");
}

/** Stores a solved draft in short writes. It appears all at once, with the last of them, or not at all. */

import type { IsoDate } from "../../../core/dates.ts";
import type { NamedOverride } from "../../../core/day/overrides.ts";
import { countRemovals } from "../../../db/catalog/keys.ts";
import type { StoredLine } from "../../../db/day/copy-choice.ts";
import type { DayRecord } from "../../../db/day/day-records.ts";
import { dropUnusedDayRecords, hasDayRecord, storeDayRecord } from "../../../db/day/day-records.ts";
import type { StoredOverride } from "../../../db/day/overrides.ts";
import { deleteOverrides, insertOverride, listOverrides } from "../../../db/day/overrides.ts";
import type { Staging } from "../../../db/day/proposal-lines.ts";
import {
  beginStaging,
  endStaging,
  insertLines,
  isStillStaging,
  replaceLines,
  sweepLines,
} from "../../../db/day/proposal-lines.ts";
import type { Proposal } from "../../../db/day/proposals.ts";
import { findProposal, saveProposal } from "../../../db/day/proposals.ts";
import type { CacheEntry } from "../../../db/day/solver-cache.ts";
import { putInCache } from "../../../db/day/solver-cache.ts";
import type { Db } from "../../../db/storage/connection.ts";
import { readWarehouse } from "../../../db/storage/warehouse.ts";
import type { Context } from "../../runtime/operation.ts";
import { writeStep } from "../../runtime/operation.ts";

const LEAST_BATCH = 3000;
/** A batch is a small share of the whole job, however large that is. */
const MOST_BATCHES = 25;

export interface OverrideChange {
  add?: NamedOverride & { reason: string };
  remove?: StoredOverride[];
}

export interface SolvedDraft {
  /** Its revision is the snapshot's. If the catalog has changed since, it is stale from the start, and says so. */
  proposal: Omit<Proposal, "key">;
  basis: string;
  change: OverrideChange;
  audit: [what: string, reason?: string][];
  /** The key of the proposal, if `lines` are only those of the customers whose discs have changed. */
  revises?: number;
  lines: StoredLine[];
  record?: DayRecord;
  entries: CacheEntry[];
}

/** What a draft would overwrite or contradict if it changed between the snapshot and the write. */
export function readBasis(db: Db, date: IsoDate): string {
  const overrides = listOverrides(db, date).map(({ key }) => key);
  return JSON.stringify([
    readWarehouse(db).restoreToken,
    findProposal(db, date)?.version,
    overrides,
    countRemovals(db),
  ]);
}

const begin = writeStep("begin a proposal", ({ db }, isLarge: boolean) => beginStaging(db, isLarge));

const append = writeStep(
  "add lines to a proposal",
  ({ db }, { staging, lines }: { staging: Staging; lines: StoredLine[] }) => {
    if (isStillStaging(db, staging)) insertLines(db, staging.key, lines);
  },
);

const cache = writeStep("cache a solver's work", ({ db }, entry: CacheEntry) => putInCache(db, entry));

const commit = writeStep("commit a proposal", ({ db, audit }, draft: SolvedDraft & { staging?: Staging }): boolean => {
  const { proposal, change, staging, record } = draft;
  if (draft.basis !== readBasis(db, proposal.date) || (staging && !isStillStaging(db, staging))) return false;
  if (!record && !hasDayRecord(db, proposal)) return false;
  const key = staging?.key ?? Number(draft.revises);
  deleteOverrides(db, change.remove ?? []);
  if (change.add) insertOverride(db, proposal.date, change.add, change.add.reason);
  saveProposal(db, { ...proposal, key });
  replaceLines(db, key, draft.lines);
  dropUnusedDayRecords(db);
  if (record && !hasDayRecord(db, proposal)) storeDayRecord(db, proposal, record);
  for (const entry of draft.entries) putInCache(db, entry);
  for (const [what, reason] of draft.audit) audit(what, reason);
  return true;
});

/** Does one piece of the clearing up. Returns whether there was one. */
const tidy = writeStep(
  "tidy up after a proposal",
  ({ db }, { staging, batch }: { staging: Staging; batch: number }) => {
    endStaging(db, staging);
    return sweepLines(db, batch);
  },
);

/** Returns false, and leaves the proposal as it was, if what the draft was based on has changed. */
export async function storeDraft({ write, report }: Context, draft: SolvedDraft): Promise<boolean> {
  const saving = (share: number): void => report({ label: "Saving the proposal", share });
  saving(0);
  if (draft.revises !== undefined) return write(commit, draft);

  const { lines } = draft;
  const batch = Math.max(LEAST_BATCH, Math.ceil(lines.length / MOST_BATCHES));
  const staging = await write(begin, lines.length > batch);
  try {
    for (let first = 0; first < lines.length; first += batch) {
      await write(append, { staging, lines: lines.slice(first, first + batch) });
      saving(Math.min(1, (first + batch) / lines.length));
    }
    for (const entry of draft.entries.slice(0, -1)) await write(cache, entry);
    return await write(commit, { ...draft, staging, lines: [], entries: draft.entries.slice(-1) });
  } finally {
    // What is left over is invisible, and the next proposal clears it up.
    for (let isBusy = true; isBusy; ) isBusy = await write(tidy, { staging, batch: 2 * batch }).catch(() => false);
  }
}

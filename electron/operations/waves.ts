import { z } from "zod";
import { type IsoDate, longDate } from "../../core/dates.ts";
import { Refusal } from "../../core/refusal.ts";
import { type Db, reading } from "../../db/connection.ts";
import { pageOfShipments, pageOfWaves, picksOf, type Wave, wavesOf } from "../../db/waves.ts";
import { PAPER_SIZES, PICK_LIST_FORMATS, writePickList } from "../export/pick-list.ts";
import { dateInput, operation, pageInput, searchInput } from "./operation.ts";

function requireWaves(db: Db, date: IsoDate, number: number | undefined): Wave[] {
  const waves = wavesOf(db, date).filter((wave) => number === undefined || wave.number === number);
  if (waves.length > 0) return waves;
  throw new Refusal(
    number === undefined
      ? `Nothing has been approved for ${longDate(date)}, so it has no pick list.`
      : `${longDate(date)} has no wave ${number}.`,
  );
}

export const waves = operation("read", z.object(pageInput), ({ db }, { offset, limit }) =>
  pageOfWaves(db, offset, limit),
);

export const shipments = operation(
  "read",
  z.object({ date: dateInput, wave: z.int(), search: searchInput, ...pageInput }),
  ({ db }, { date, wave, ...page }) => pageOfShipments(db, requireWaves(db, date, wave)[0], page),
);

/** Without `wave`, all waves of the day make one walk. */
export const pickList = operation(
  "work",
  z.object({
    date: dateInput,
    wave: z.int().optional(),
    format: z.enum(PICK_LIST_FORMATS),
    paper: z.enum(PAPER_SIZES).default("a4"),
  }),
  ({ db, report }, { date, wave, format, paper }) => {
    const picks = reading(db, () => requireWaves(db, date, wave).map((approved) => picksOf(db, approved)));
    return writePickList({ date, wave, picks: picks.flat(), isMerged: picks.length > 1 }, format, paper, (share) =>
      report({ label: "Laying out the pick list", share }),
    );
  },
);

/** The types of the fields that say which film is meant. */
import { Refusal } from "../refusal.ts";
import type { FieldType } from "./field-types.ts";
import { readDate } from "./read-date.ts";

/** What catalogs write where they know none. */
const UNKNOWN = /^(0+(\.0)?|-1?|–|\?+|n\/?a|nan|none|unknown|tb[ad])$/i;

function externalId(pattern: RegExp, expected: string, canonical: (digits: string, cell: string) => string): FieldType {
  return {
    input: "text",
    read(cell) {
      if (UNKNOWN.test(cell)) return null;
      const digits = pattern.exec(cell)?.slice(1).find(Boolean);
      if (!digits) throw new Refusal(`is not ${expected}`);
      return canonical(String(Number(digits)), cell);
    },
  };
}

/** MovieLens leaves out the letters, and a spreadsheet then drops the zeros. */
export const imdbId = externalId(
  /^'?(?:tt)?(\d{1,12})(?:\.0+)?$|imdb\.com\/(?:\w+\/)?title\/tt(\d{1,12})/i,
  "an IMDb id, such as tt0012345",
  (digits) => `tt${digits.padStart(7, "0")}`,
);

export const tmdbId = externalId(
  /^'?(?:tv\/)?(\d{1,12})(?:\.0+)?$|themoviedb\.org\/(?:movie|tv)\/(\d{1,12})/i,
  "a TMDB id, such as 12345",
  (digits, cell) => (/\btv\//i.test(cell) ? `tv/${digits}` : digits),
);

/** A year, or the first year of a range or a date. The order of day and month does not matter to it. */
export const filmYear: FieldType = {
  input: "whole",
  read(cell) {
    if (UNKNOWN.test(cell) || cell.startsWith("0000")) return null;
    const year = /(?<!\d)\d{4}(?!\d)/.exec(cell)?.[0] ?? (/^\d{5,8}$/.test(cell) && readDate(cell, () => "day-first"));
    if (!year) throw new Refusal("has no four-digit year");
    return Number.parseInt(year, 10);
  },
};

export type FilmKind = "film" | "series" | "mini-series" | "other";

/** In the words of IMDb, TMDB and Trakt, without their spaces. */
const KINDS: [RegExp, FilmKind][] = [
  [/game|podcast|episode|person/, "other"],
  [/miniseries/, "mini-series"],
  [/movie|film|short|video|special/, "film"],
  [/^tv$|series|show|season/, "series"],
];

/** A word that it does not know says nothing. */
export const filmKind: FieldType = {
  input: "text",
  read: (cell) => KINDS.find(([words]) => words.test(cell.toLowerCase().replace(/[^a-z]/g, "")))?.[1] ?? null,
};

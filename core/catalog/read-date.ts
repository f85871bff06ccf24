import { addDays, type IsoDate, isoDate, MONTHS } from "../dates.ts";
import { Refusal } from "../refusal.ts";

export const DATE_ORDERS = ["day-first", "month-first"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** Supplies the order of day and month for an ambiguous date. */
export type DateOrderSource = (text: string, hasShortYear: boolean) => DateOrder;

/** Excel's rule for two-digit years: this year and later ones are in the 1900s. */
const CENTURY_TURN = 30;

const FIRST_YEAR = 1800;

const fullYear = (year: number): number => (year < 100 ? year + (year < CENTURY_TURN ? 2000 : 1900) : year);

// A time, with any zone, is dropped: the day is the one that the warehouse wrote.
const TIME = String.raw`(?:[T ,]+\d{1,2}:\d\d[\d:.,]*\s*(?:[ap]m)?\s*(?:Z|UTC|[+-]\d\d(?::?\d\d)?)?)?$`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})([-/.]?)(\d{1,2})\2(\d{1,2})${TIME}`, "i");
const YEAR_LAST = new RegExp(String.raw`^(\d{1,2})[-/.](\d{1,2})[-/.](\d{4}|\d\d)${TIME}`, "i");
const NAMED_MONTH = new RegExp(
  String.raw`^(?:[a-z]{3,},? )??(?:(\d{1,2})[- ]([a-z]{3,})|([a-z]{3,})\.? (\d{1,2})),?[- ](\d{4}|(?<=-)\d\d)${TIME}`,
  "i",
);
/** What a spreadsheet shows for a date that has lost its format: the days since 1900, from 1954 to 2091. */
const EXCEL_DAY = /^[2-6]\d{4}([.,]\d+)?$/;

/** The only order in which a date such as 24/05/2005 can be read, if there is only one. */
export function orderShownBy(text: string): DateOrder | undefined {
  const [first, second] = YEAR_LAST.exec(text)?.slice(1).map(Number) ?? [];
  if (first > 12 && second <= 12) return "day-first";
  return second > 12 && first <= 12 ? "month-first" : undefined;
}

const monthNamed = (word: string): number =>
  MONTHS.findIndex((name) => name.toLowerCase().startsWith(word.toLowerCase())) + 1;

/** The first day of 1971, 1971-05, 05/1971, May 1971 or 1971-05-00. Null for any other text. */
export function startOfPartialDate(text: string): IsoDate | null {
  const yearFirst = /^(?<year>\d{4})(?:\.0|[-/.](?<month>\d\d?)(?:-00)?)?$/.exec(text);
  const { year, month = "0" } =
    (yearFirst ?? /^(?<month>\d\d?|[a-z]{3,})[-/., ]+(?<year>\d{4})$/i.exec(text))?.groups ?? {};
  if (!(Number(year) >= FIRST_YEAR)) return null;
  return isoDate(Number(year), /\d/.test(month) ? Number(month) || 1 : monthNamed(month), 1);
}

export function readDate(text: string, order: DateOrderSource): IsoDate {
  const yearFirst = YEAR_FIRST.exec(text);
  const yearLast = YEAR_LAST.exec(text)?.slice(1).map(Number);
  const named = NAMED_MONTH.exec(text);
  let date: IsoDate | null = null;
  if (yearFirst && (yearFirst[2] || /^\d{8}/.test(text))) {
    date = isoDate(Number(yearFirst[1]), Number(yearFirst[3]), Number(yearFirst[4]));
  } else if (yearLast) {
    const [first, second, given] = yearLast;
    const isShort = given < 100;
    const year = fullYear(given);
    const own = !isShort && (first === second || Math.min(first, second) > 12) ? "day-first" : order(text, isShort);
    date = own === "day-first" ? isoDate(year, second, first) : isoDate(year, first, second);
    if (!date && orderShownBy(text) !== own) throw new Refusal(`is not a real date when read ${own}`);
  } else if (EXCEL_DAY.test(text)) {
    date = addDays("1899-12-30", Number.parseInt(text, 10));
  } else if (named) {
    date = isoDate(fullYear(Number(named[5])), monthNamed(named[2] ?? named[3]), Number(named[1] ?? named[4]));
  }
  if (!date && startOfPartialDate(text)) throw new Refusal("has no day; write the whole date, such as 2026-03-02");
  if (!date) throw new Refusal("is not a date, such as 2026-03-02");
  return date;
}

/** A calendar date as YYYY-MM-DD, with no time and no zone. Such dates compare as text. */
export type IsoDate = string;

export const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"] as const;
export const MONTHS = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
] as const;

export const DAYS_A_MONTH = 365.25 / 12;
const DAY_MS = 86_400_000;

/** Null if there is no such day. */
export function isoDate(year: number, month: number, day: number): IsoDate | null {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists && year >= 1000 && year <= 9999 ? date.toISOString().slice(0, 10) : null;
}

export function addDays(date: IsoDate, days: number): IsoDate {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}

/** 0 for Sunday. */
export function weekday(date: IsoDate): number {
  return new Date(date).getUTCDay();
}

/** The first day of a month that is given by its `monthNumber`. In a month with no such day, it is the last. */
function billingDate(month: number, billingDay: number): IsoDate {
  const first = Date.UTC(Math.floor(month / 12), month % 12, 1);
  const length = (Date.UTC(Math.floor(month / 12), (month % 12) + 1, 1) - first) / DAY_MS;
  return new Date(first + (Math.min(billingDay, length) - 1) * DAY_MS).toISOString().slice(0, 10);
}

/** The first and the last day of a customer's month. */
export function monthOf(date: IsoDate, billingDay = 1): { from: IsoDate; to: IsoDate } {
  const month = monthNumber(date, billingDay);
  return { from: billingDate(month, billingDay), to: addDays(billingDate(month + 1, billingDay), -1) };
}

/** As in "Monday 2 March 2026". */
export function longDate(date: IsoDate): string {
  const [year, month, day] = date.split("-").map(Number);
  return `${WEEKDAYS[weekday(date)]} ${day} ${MONTHS[month - 1]} ${year}`;
}

/** As in "2 Mar 2026". */
export function shortDate(date: IsoDate): string {
  const [year, month, day] = date.split("-").map(Number);
  return `${day} ${MONTHS[month - 1].slice(0, 3)} ${year}`;
}

export function daysBetween(from: IsoDate, to: IsoDate): number {
  return (Date.parse(to) - Date.parse(from)) / DAY_MS;
}

/** As in "2 Mar". */
export function dayAndMonth(date: IsoDate): string {
  return shortDate(date).slice(0, -5);
}

export const laterOf = (a: IsoDate, b: IsoDate): IsoDate => (a > b ? a : b);
export const earlierOf = (a: IsoDate, b: IsoDate): IsoDate => (a < b ? a : b);

/** A customer's consecutive months have consecutive numbers. */
export function monthNumber(date: IsoDate, billingDay = 1): number {
  const month = 12 * Number(date.slice(0, 4)) + Number(date.slice(5, 7)) - 1;
  return billingDay > 1 && date < billingDate(month, billingDay) ? month - 1 : month;
}

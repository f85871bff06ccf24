/** The types that a field can have: how a cell of each is read, and how a form asks for one. */

import { DAMAGED_COMMAND } from "../floor/scan.ts";
import { Refusal } from "../refusal.ts";
import type { CopyStatus } from "../rentals/state.ts";
import { COPY_STATUS_PHRASES } from "../rentals/state.ts";
import { canBeEmail } from "./email.ts";
import { type DateOrderSource, readDate, startOfPartialDate } from "./read-date.ts";

export type Value = string | number | null;

export interface FieldType {
  input: "text" | "date" | "whole" | "decimal" | "choice";
  /** Any text will do, commas included. */
  isFreeText?: boolean;
  /** For a choice: each stored value, with its label. */
  choices?: [value: string, label: string][];
  /** Reads a cell that is not empty. A Refusal's message is shown after the field's name and the cell. */
  read(cell: string, dateOrder: DateOrderSource): Value;
  /** A sentence that queries a value which is stored, although it looks wrong. */
  query?(value: string): string | undefined;
}

export const text: FieldType = {
  input: "text",
  isFreeText: true,
  read: (cell) => cell.normalize().replace(/\s*[\r\n]\s*/g, " "),
};

export const email: FieldType = {
  ...text,
  query: (value) =>
    canBeEmail(value) ? undefined : "This cannot be an email address. One looks like name@example.com.",
};

/** A postcode or a phone number. Shopify puts an apostrophe before one, so that a spreadsheet keeps it as text. */
export const numberAsText: FieldType = {
  input: "text",
  read: (cell, dateOrder) => text.read(cell.replace(/^'+(?=[+(\w])/, ""), dateOrder),
};

export const id: FieldType = {
  input: "text",
  read(cell) {
    if (/[\r\n]/.test(cell)) throw new Refusal("runs over several lines; a quote may be missing");
    if (/^\d([.,]\d+)?E\+\d+$/i.test(cell))
      throw new Refusal("looks like an id that a spreadsheet has rounded; save the column as text");
    if (/^(grand |sub)?totals?:?$/i.test(cell)) throw new Refusal("looks like a row of totals; remove it");
    return cell.normalize();
  },
};

export const barcode: FieldType = {
  input: "text",
  read(cell, dateOrder) {
    if (cell.toUpperCase() === DAMAGED_COMMAND) throw new Refusal("is the command that marks a disc damaged");
    return id.read(cell, dateOrder);
  },
};

export const date: FieldType = { input: "date", read: readDate };

/** A year or a month stands for its first day. */
export const partialDate: FieldType = {
  input: "date",
  read: (cell, dateOrder) => startOfPartialDate(cell) ?? readDate(cell, dateOrder),
};

/** As in 1,200.50, 1.200,50, 1 200 and 1'200. */
const GROUPED = /^([1-9]\d{0,2}([.,'’\s])\d{3}(?:\2\d{3})*)(?!\2)([.,]\d{1,2})?$/;

/** `isSure` says whether a lone point or comma before three digits can only separate thousands. */
function ungrouped(cell: string, isSure: boolean): string {
  const [, whole, mark, decimals = ""] = GROUPED.exec(cell) ?? [];
  if (!whole) return cell;
  const digits = whole.replaceAll(mark, "");
  if (isSure || !/^\d+[.,]\d+$/.test(cell)) return digits + decimals;
  throw new Refusal(`could be ${digits} or ${Number(cell.replace(",", "."))}; write it without a thousands separator`);
}

export function wholeNumber(least: number, most: number): FieldType {
  return {
    input: "whole",
    read(cell) {
      const digits = ungrouped(cell, !cell.endsWith("000"));
      const value = /^\+?\d+([.,]0{1,2})?$/.test(digits) ? Number.parseInt(digits, 10) : Number.NaN;
      if (value >= least && value <= most) return value;
      throw new Refusal(`is not a whole number from ${least} to ${most}`);
    },
  };
}

export function decimal(least: number, most: number): FieldType {
  return {
    input: "decimal",
    read(cell) {
      const digits = ungrouped(cell.replace(/^\p{Sc}\s*|\s*\p{Sc}$/u, ""), false);
      const value = /^\d*([.,]\d{1,2})?$/.test(digits) ? Number(digits.replace(",", ".")) : Number.NaN;
      if (value >= least && value <= most) return value;
      throw new Refusal(`is not a number from ${least} to ${most}, with at most two decimals`);
    },
  };
}

/** `words` are what a cell may say for the value, in lower case. */
function choice(options: { value: Value; label: string; words: string[] }[], expected: string): FieldType {
  const byWord = new Map(options.flatMap(({ value, words }) => words.map((word) => [word, value])));
  return {
    input: "choice",
    choices: options.map(({ value, label }) => [String(value), label]),
    read(cell) {
      const value = byWord.get(cell.toLowerCase());
      if (value === undefined) throw new Refusal(`is not ${expected}`);
      return value;
    },
  };
}

export function yesOrNo(yes = "Yes", no = "No"): FieldType {
  return choice(
    [
      { value: 1, label: yes, words: ["1", "1.0", "y", "yes", "t", "true", "active"] },
      { value: 0, label: no, words: ["0", "0.0", "n", "no", "f", "false", "inactive", "closed"] },
    ],
    "yes or no",
  );
}

const STATUS_WORDS: Record<CopyStatus, string[]> = {
  shelf: ["on shelf", "on the shelf", "on_shelf", "available", "in stock", "in"],
  reserved: [],
  out: ["rented", "shipped"],
  missing: ["lost"],
  damaged: [],
  retired: [],
};

export const copyStatus = choice(
  Object.entries(COPY_STATUS_PHRASES).map(([value, label]) => ({
    value,
    label,
    words: [value, ...STATUS_WORDS[value as CopyStatus]],
  })),
  "shelf, reserved, out, missing, damaged or retired",
);

const FORMAT_WORDS = {
  DVD: ["dvd", "dvd-video"],
  "Blu-ray": ["blu-ray", "bluray", "blu ray", "blu-ray disc", "bd"],
  "4K": ["4k", "uhd", "4k uhd", "4k ultra hd", "ultra hd", "4k blu-ray", "ultra hd blu-ray"],
};
export const DISC_FORMATS = Object.keys(FORMAT_WORDS);

export const discFormat = choice(
  Object.entries(FORMAT_WORDS).map(([value, words]) => ({ value, label: value, words })),
  "DVD, Blu-ray or 4K",
);
discFormat.choices?.unshift(["", "Not given"]);

/** Stored in one order, as in "DVD, 4K". */
export const discFormats: FieldType = {
  input: "text",
  read(cell, dateOrder) {
    if (/^(all|any)$/i.test(cell)) return null;
    const listed = cell
      .split(/[,;|/+&]| and |(?<=dvd|ray) (?!disc)/i)
      .flatMap((word) => (word.trim() ? discFormat.read(word.trim(), dateOrder) : []));
    return DISC_FORMATS.filter((format) => listed.includes(format)).join(", ") || null;
  },
};

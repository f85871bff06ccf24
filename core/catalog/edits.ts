/** Says in plain words what an edit has changed, for the audit log. */
import { longDate } from "../dates.ts";
import type { Value } from "./field-types.ts";
import { FIELDS, RECORD_KINDS, RECORD_NOUNS, type RecordKind } from "./fields.ts";

type Values = Partial<Record<string, Value>>;

/** For the fields whose label would not fit into a sentence. */
const NOUNS: Record<string, string> = {
  address2: "second address line",
  city: "town",
  title_id: "title",
  max_out: "number of discs at a time",
  max_per_month: "monthly limit",
  held_back: "number of copies held back",
  imdb_id: "IMDb id",
  tmdb_id: "TMDB id",
};

/** What the log calls a field. */
export function nounOf(kind: RecordKind, field: string): string {
  return NOUNS[field] ?? FIELDS[kind].find(({ name }) => name === field)?.label.toLowerCase() ?? field;
}

/** An erasure finds old values by these three forms. See `valuesIn`. */
export function describeEdit(noun: string, before: string, after: string): string {
  if (before === "") return `set the ${noun} to “${after}”`;
  return after === "" ? `removed the ${noun} “${before}”` : `changed the ${noun} from “${before}” to “${after}”`;
}

const PHRASES: Record<string, (after: string) => string> = {
  active: (after) => (after === "1" ? "reopened the account" : "closed the account"),
  paused_until: (after) => (after ? `paused the account until ${longDate(after)}` : "ended the pause"),
  paused_from: (after) => (after ? `set the pause to begin on ${longDate(after)}` : "cleared the pause's first day"),
  release_date: (after) => (after ? `set the release date to ${longDate(after)}` : "removed the release date"),
  status: (after) => (after === "shelf" ? "put it back on the shelf" : `marked it ${after}`),
};

export function describeEdits(kind: RecordKind, before: Values, after: Values): string {
  return Object.keys(after)
    .map((field) => [field, String(before[field] ?? ""), String(after[field] ?? "")])
    .filter(([, old, now]) => old !== now)
    .map(([field, old, now]) => PHRASES[field]?.(now) ?? describeEdit(nounOf(kind, field), old, now))
    .join("; ");
}

const FORMAT_1_EDIT = /(?:: |, )(\w+) from (?:nothing|“(.*?)”) to (?:nothing|“(.*?)”)(?=, \w+ from |$)/g;

/** The fields of an entry such as `Changed plan 1: max_out from “1” to “2”`, which is how format 1 logged an edit. */
export function readFormat1Edit(what: string): { start: number; before: Values; after: Values } {
  const edits = [...what.matchAll(FORMAT_1_EDIT)];
  const valuesAt = (group: number): Values => Object.fromEntries(edits.map((edit) => [edit[1], edit[group] ?? null]));
  return { start: edits[0]?.index ?? what.length, before: valuesAt(2), after: valuesAt(3) };
}

/** Rewords such an entry, and leaves any other as it is. */
export function inPlainWords(what: string): string {
  const kind = RECORD_KINDS.find((own) => what.startsWith(`Changed ${RECORD_NOUNS[own]} `));
  const { start, before, after } = readFormat1Edit(what);
  return kind && start < what.length ? `${what.slice(0, start)}: ${describeEdits(kind, before, after)}` : what;
}

import { z } from "zod";
import type { Row } from "../../../core/catalog/fields.ts";
import { TABLE_KINDS } from "../../../core/catalog/fields.ts";
import { DATE_ORDERS } from "../../../core/catalog/read-date.ts";
import type { RejectedGroup } from "../../../core/catalog/rejections.ts";
import type { ShownChange } from "../../../db/import/journal.ts";
import { emptyTally, type ListOutcome, type Tally } from "../../../db/import/writer.ts";
import type { NamedFile } from "../../formats/named-file.ts";
import { fileInput } from "../../runtime/inputs.ts";
import type { Mapping } from "./header.ts";

export const importInput = z.object({
  kind: z.enum(TABLE_KINDS),
  file: fileInput,
  /** From fields to the file's columns, where the guess is wrong. */
  map: z.record(z.string(), z.string()).default({}),
  /** The owner of a single queue. */
  customer: z.string().optional(),
  encoding: z.string().optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  sheet: z.string().optional(),
  hasHeader: z.boolean().default(true),
  /** Treats ids as new even if they look like damaged forms of stored ones. */
  newIds: z.boolean().default(false),
  /** The file overrules the returns, losses and statuses that were recorded here. */
  trustFile: z.boolean().default(false),
  /** For a list of films, by line: the id of the title that it means, or null if the catalog has none. */
  choices: z.record(z.string().regex(/^[1-9]\d*$/), z.string().nullable()).default({}),
  /** A film that is not stocked goes to the buyer's list, and makes no bad row. */
  skipUnstocked: z.boolean().default(false),
  dryRun: z.boolean().default(false),
  skipBadRows: z.boolean().default(false),
  withRejectedFile: z.boolean().default(false),
});

export type ImportRequest = z.output<typeof importInput>;

export interface ImportReport extends Tally, ListOutcome {
  /** False after a dry run, or when bad rows or a question stopped it. */
  imported: boolean;
  /** The rows below the header. Each was added, updated, unchanged or rejected. */
  rows: number;
  rejected: { line: number; reason: string }[];
  rejectedCount: number;
  /** The bad rows by their kind of fault, the commonest first. */
  rejectedGroups: RejectedGroup[];
  /** The first changes to stored values. */
  changes: ShownChange[];
  /** A sentence if the file overwrites much. */
  warning: string | null;
  /** The id by which it can be undone. Null unless it changed something. */
  id: number | null;
  /** A file of the rejected rows, to correct. It is made only on request. */
  rejectedFile?: NamedFile;
  /** Some rows were rejected only because their ids look like stored ones. */
  hasSimilarIds: boolean;
  /** The file disagrees with what was recorded here, which `trustFile` would overrule. */
  canBeTrusted: boolean;
  columns: string[];
  /** The column that each field was read from. */
  mapping: Mapping;
  /** The first row that could be read, by field. */
  sample?: Row;
  /** A workbook's sheets, and the one that was read. */
  sheets: string[];
  sheet?: string;
  /** Whether the file does not say how its text is encoded, and is not UTF-8. */
  isEncodingGuessed: boolean;
  /** A question that the user has to answer before the file can be read. */
  question: Question | null;
}

export interface Question {
  about: "columns" | "header" | "customer" | "sheet" | "date-order" | "encoding";
  message: string;
}

/** This is thrown to stop reading and ask the user a question. */
export class NeedsAnswer extends Error {
  readonly about: Question["about"];

  constructor(about: Question["about"], message: string) {
    super(message);
    this.about = about;
  }
}

export function emptyReport(): ImportReport {
  return {
    ...emptyTally(),
    films: [],
    unstocked: 0,
    wantedChanged: 0,
    imported: false,
    rows: 0,
    rejected: [],
    rejectedCount: 0,
    rejectedGroups: [],
    changes: [],
    warning: null,
    id: null,
    hasSimilarIds: false,
    canBeTrusted: false,
    columns: [],
    mapping: {},
    sheets: [],
    isEncodingGuessed: false,
    question: null,
  };
}

import type { TableKind } from "../../core/catalog/fields.ts";
import type { Db } from "../storage/connection.ts";
import { copyWriter } from "./copies.ts";
import { queueWriter } from "./queues.ts";
import { customerWriter, holidayWriter, planWriter, titleWriter } from "./records.ts";
import { rentalWriter } from "./rentals.ts";
import type { Writer, WriterOptions } from "./writer.ts";

export const WRITERS: Record<TableKind, (db: Db, options: WriterOptions) => Writer> = {
  plans: planWriter,
  titles: titleWriter,
  copies: copyWriter,
  customers: customerWriter,
  queues: queueWriter,
  rentals: rentalWriter,
  holidays: holidayWriter,
};

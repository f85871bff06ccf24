import type { Db } from "../connection.ts";
import type { TableKind } from "../warehouse.ts";
import { queueWriter } from "./queues.ts";
import { copyWriter, customerWriter, planWriter, titleWriter } from "./records.ts";
import { rentalWriter } from "./rentals.ts";
import type { Writer, WriterOptions } from "./writer.ts";

export const WRITERS: Record<TableKind, (db: Db, options?: WriterOptions) => Writer> = {
  plans: planWriter,
  titles: titleWriter,
  copies: copyWriter,
  customers: customerWriter,
  queues: queueWriter,
  rentals: rentalWriter,
};

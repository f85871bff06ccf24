import { z } from "zod";
import type { IsoDate } from "../../core/dates.ts";
import type { CallOptions, Result } from "../protocol.ts";
import { Dispatcher, failed, findOperation } from "./dispatcher.ts";
import { demoDatabaseBeside, localToday } from "./machine.ts";
import { OperationsWorker } from "./operations-worker.ts";

const callShape = z.object({
  warehouse: z.enum(["own", "demo"]),
  operator: z.string().max(100).optional(),
  operation: z.string(),
  input: z.unknown(),
});

/** What a page talks to, through the window or the server. Only quick reads run on this thread. */
export class Desk {
  private readonly reader = new Dispatcher();
  private readonly worker = new OperationsWorker();
  private readonly database: string;
  private readonly fixedDate: IsoDate | undefined;

  constructor(database: string, fixedDate?: IsoDate) {
    this.database = database;
    this.fixedDate = fixedDate;
  }

  async call(untrusted: unknown, options: CallOptions = {}): Promise<Result> {
    const call = callShape.safeParse(untrusted);
    if (!call.success) return failed("invalid", "The request is not a call of an operation.");
    const { warehouse, operator, operation, input } = call.data;
    const database = warehouse === "demo" ? demoDatabaseBeside(this.database) : this.database;
    const request = { database, today: this.fixedDate ?? localToday(), operator, operation, input };
    const isQuick = (findOperation(operation)?.mode ?? "read") === "read";
    return isQuick ? this.reader.run(request) : this.worker.run(request, options);
  }

  async close(): Promise<void> {
    await this.worker.close();
    this.reader.close();
  }
}

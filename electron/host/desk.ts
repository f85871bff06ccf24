import { z } from "zod";
import type { IsoDate } from "../../core/dates.ts";
import type { CallOptions, Result } from "../protocol.ts";
import { Dispatcher, failed, findOperation } from "./dispatcher.ts";
import { demoDatabaseBeside, localDay } from "./machine.ts";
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

  private upkeep: Promise<unknown> = Promise.resolve();

  constructor(database: string, fixedDate?: IsoDate) {
    this.database = database;
    this.fixedDate = fixedDate;
  }

  async call(untrusted: unknown, options: CallOptions = {}): Promise<Result> {
    const call = callShape.safeParse(untrusted);
    if (!call.success) return failed("invalid", "The request is not a call of an operation.");
    const { warehouse, operator, operation, input } = call.data;
    const database = warehouse === "demo" ? demoDatabaseBeside(this.database) : this.database;
    const request = { database, today: this.fixedDate ?? localDay(), operator, operation, input };
    const mode = findOperation(operation)?.mode ?? "read";
    if (mode === "read") return this.upkeep.then(() => this.reader.run(request));
    if (mode !== "upkeep") return this.worker.run(request, options);
    // A damaged file is moved aside, and must not be held open meanwhile.
    const done = this.upkeep.then(() => this.reader.close()).then(() => this.worker.run(request, options));
    this.upkeep = done;
    return done;
  }

  async close(): Promise<void> {
    await this.worker.close();
    this.reader.close();
  }
}

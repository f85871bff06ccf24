import { z } from "zod";
import type { IsoDate } from "../../core/dates.ts";
import type { Station } from "../../core/roles.ts";
import { Dispatcher, type Request, refusalOfRole } from "./dispatcher.ts";
import { JobThreads } from "./job-threads.ts";
import { demoDatabaseBeside, localDay } from "./machine.ts";
import type { CallOptions, Result } from "./messages.ts";
import { failed } from "./messages.ts";
import type { Operation, Operations } from "./operation.ts";
import { findOperation } from "./operation.ts";
import { OperationsWorker } from "./operations-worker.ts";

const callShape = z.object({
  warehouse: z.enum(["own", "demo"]),
  operator: z.string().max(100).optional(),
  operation: z.string(),
  input: z.unknown(),
});

function isSlow(operation: Operation | undefined, untrusted: unknown): boolean {
  if (!operation?.isSlow) return false;
  const input = operation.input.safeParse(untrusted);
  return input.success && operation.isSlow(input.data);
}

/** Answers the calls of pages and web shops. Only quick reads run on this thread. */
export class Service {
  private readonly operations: Operations;
  private readonly reader: Dispatcher;
  /** One for each database, so that making the demo does not hold up the warehouse. */
  private readonly writers = new Map<string, OperationsWorker>();
  private readonly solver = new OperationsWorker((step) => this.write(step));
  private readonly jobs = new JobThreads((step) => this.write(step));
  readonly database: string;
  private readonly fixedDate: IsoDate | undefined;

  private maintenance: Promise<unknown> = Promise.resolve();

  constructor(operations: Operations, database: string, fixedDate?: IsoDate) {
    this.operations = operations;
    this.reader = new Dispatcher(operations);
    this.database = database;
    this.fixedDate = fixedDate;
  }

  async call(untrusted: unknown, options: CallOptions = {}, station?: Station): Promise<Result> {
    const call = callShape.safeParse(untrusted);
    if (!call.success) return failed("invalid", "The request is not a call of an operation.");
    const { warehouse, operator, operation, input } = call.data;
    const database = warehouse === "demo" ? demoDatabaseBeside(this.database) : this.database;
    const request = { database, today: this.fixedDate ?? localDay(), operator, station, operation, input };
    const found = findOperation(this.operations, operation);
    // The dispatcher checks this too, but by then a restore would have ended everybody's jobs.
    const refusal = found && refusalOfRole(found, station);
    if (refusal) return refusal;
    if (station && warehouse === "demo") return failed("refused", "The demo is only on the host.", [], "forbidden");
    const mode = found?.mode ?? "read";
    if (mode === "maintenance") {
      // A damaged file is moved aside, and must not be held open meanwhile. A job on the old data is of no use.
      const done = this.maintenance.then(() => this.closeReaders()).then(() => this.write(request, options));
      this.maintenance = done;
      return done;
    }
    await this.maintenance;
    if (mode === "read" && !isSlow(found, input)) return this.reader.run(request);
    return mode === "write"
      ? this.write(request, options)
      : (mode === "solve" ? this.solver : this.jobs).run(request, options);
  }

  private write(request: Request, options: CallOptions = {}): Promise<Result> {
    const writer = this.writers.get(request.database) ?? new OperationsWorker();
    this.writers.set(request.database, writer);
    return writer.run(request, options);
  }

  private async closeReaders(): Promise<void> {
    await Promise.all([this.solver.close(), this.jobs.close()]);
    this.reader.close();
  }

  async close(): Promise<void> {
    await this.closeReaders();
    await Promise.all([...this.writers.values()].map((writer) => writer.close()));
  }
}

import type { IsoDate } from "../../../core/dates.ts";
import type { Override } from "../../../core/day/overrides.ts";
import { type Summary, summarise } from "../../../core/day/summary.ts";
import { type Method, methodKey, normalMethod } from "../../../core/matching/algorithms.ts";
import { namesByKey } from "../../../db/catalog/names.ts";
import type { NamedDayMarket } from "../../../db/day/day-facts.ts";
import type { RecordName } from "../../../db/day/day-records.ts";
import { type DayRecord, hasDayRecord } from "../../../db/day/day-records.ts";
import { findProposal, type Proposal } from "../../../db/day/proposals.ts";
import type { CacheEntry } from "../../../db/day/solver-cache.ts";
import { cacheEntry, getFromCache, isInCache } from "../../../db/day/solver-cache.ts";
import type { Db } from "../../../db/storage/connection.ts";
import { readRevision } from "../../../db/storage/revision.ts";
import type { Context } from "../../runtime/operation.ts";
import { readDay } from "./reading/read-day.ts";
import { type Solved, solveAndVerify } from "./solved.ts";

const REMEMBERED_ANSWERS = 24;

type Proposed = Pick<Solved, "matching" | "overrides">;

interface Memory {
  stamp: string;
  day: NamedDayMarket;
  /** The day's record is held from when the market is read until a proposal is stored. */
  record?: DayRecord;
  answers: Solved[];
}

const memories = new WeakMap<Db, Memory>();

/**
 * One date's market and its recent answers. They are kept in memory, and the proposal's in the
 * database too, so that the next override or process need not read and solve it all again.
 */
export class SolverCache {
  readonly day: NamedDayMarket;
  /** The answer that the open proposal's lines were written from, if it is still cached. */
  readonly proposed: Proposed | undefined;
  private readonly context: Context;
  private readonly memory: Memory;

  constructor(context: Context, memory: Memory, proposal: Proposal | undefined) {
    this.context = context;
    this.memory = memory;
    this.day = memory.day;
    this.proposed = proposal && getFromCache<Proposed>(context.db, "proposed", `${memory.stamp} ${proposal.version}`);
  }

  solve(anyMethod: Method, overrides: Override[]): Solved {
    const method = normalMethod(anyMethod);
    const known = this.furthestKnown(method, overrides);
    const checkpoint = (): void => this.context.report({ label: "Solving" });
    return this.remember(
      known?.overrides.length === overrides.length
        ? known
        : solveAndVerify(this.day, method, overrides, { known, checkpoint }),
    );
  }

  /** Returns the cached answer for the longest prefix of these overrides. */
  private furthestKnown(method: Method, overrides: Override[]): Solved | undefined {
    for (let taken = overrides.length; taken >= 0; taken--) {
      const stamp = this.stampOf(method, overrides.slice(0, taken));
      const known =
        this.memory.answers.find((answer) => this.stampOf(answer.method, answer.overrides) === stamp) ??
        getFromCache<Solved>(this.context.db, `answer ${taken}`, stamp);
      if (known) return known;
    }
    return undefined;
  }

  private stampOf(method: Method, overrides: Override[]): string {
    const steps = overrides.map(({ kind, customer, title }) => `${kind} ${customer} ${title}`);
    return [this.memory.stamp, methodKey(method), ...steps].join(", ");
  }

  remember(answer: Solved): Solved {
    const { memory } = this;
    memory.answers = [answer, ...memory.answers.filter((other) => other !== answer)].slice(0, REMEMBERED_ANSWERS);
    return answer;
  }

  summarise({ method, matching, solveMs }: Solved): Summary {
    const nameOf = namesByKey(this.context.db, "customer");
    return summarise(this.day.market, method, matching, solveMs, (customer) => nameOf(this.day.customerKeys[customer]));
  }

  /** What has to be stored with a proposal: the record that explains it, and what spares the next override some work. */
  toStore(proposal: RecordName & { version: string }, answer: Solved): { record?: DayRecord; entries: CacheEntry[] } {
    const { db } = this.context;
    const { stamp, record } = this.memory;
    const { matching, overrides } = answer;
    this.memory.record = undefined;
    return {
      record: hasDayRecord(db, proposal) ? undefined : (record ?? read(this.context, proposal.date).record),
      entries: [
        ...(isInCache(db, "market", stamp) ? [] : [cacheEntry("market", stamp, this.day)]),
        // One answer is kept for each number of overrides, so that an undo finds the previous answer.
        cacheEntry(`answer ${overrides.length}`, this.stampOf(answer.method, overrides), answer),
        cacheEntry("proposed", `${stamp} ${proposal.version}`, { matching, overrides } satisfies Proposed),
      ],
    };
  }
}

function read({ db, report }: Context, date: IsoDate): ReturnType<typeof readDay> {
  return readDay(db, date, (share) => report({ label: "Reading queues and stock", share }));
}

/** Call it inside a transaction. */
export function openSolverCache(context: Context, date: IsoDate): SolverCache {
  const { db } = context;
  const stamp = `${date} ${readRevision(db)}`;
  let memory = memories.get(db);
  if (memory?.stamp !== stamp) {
    memories.delete(db);
    const day = getFromCache<NamedDayMarket>(db, "market", stamp);
    memory = { stamp, answers: [], ...(day ? { day } : read(context, date)) };
    memories.set(db, memory);
  }
  return new SolverCache(context, memory, findProposal(db, date));
}

import type { IsoDate } from "../../core/dates.ts";
import { beginsWith } from "../../core/day/allocate.ts";
import type { Override } from "../../core/day/overrides.ts";
import { type Summary, summarise } from "../../core/day/summary.ts";
import { type Method, methodKey, normalMethod } from "../../core/matching/algorithms.ts";
import type { Db } from "../../db/connection.ts";
import { type NamedDayMarket, readDayMarket } from "../../db/day-facts.ts";
import { namesByKey } from "../../db/names.ts";
import { findProposal, type Proposal } from "../../db/proposals.ts";
import { hasWork, loadWork, saveWork } from "../../db/saved-work.ts";
import { readRevision } from "../../db/warehouse.ts";
import type { Context } from "../operations/operation.ts";
import { type Solved, solveAndVerify } from "./solved.ts";

const REMEMBERED_ANSWERS = 24;

interface Memory {
  stamp: string;
  day: NamedDayMarket;
  answers: Solved[];
}

const memories = new WeakMap<Db, Memory>();

/**
 * One date's market and its recent answers. They are kept in memory, and the proposal's in the
 * database too, so that the next override or process need not read and solve it all again.
 */
export class Workbench {
  readonly day: NamedDayMarket;
  /** What the open proposal's lines were written from, if that is still known. */
  readonly proposed: Solved | undefined;
  private readonly context: Context;
  private readonly memory: Memory;

  constructor(context: Context, memory: Memory, proposal: Proposal | undefined) {
    this.context = context;
    this.memory = memory;
    this.day = memory.day;
    this.proposed = proposal && loadWork<Solved>(context.db, "answer", `${memory.stamp} ${proposal.version}`);
  }

  solve(anyMethod: Method, overrides: Override[]): Solved {
    const method = normalMethod(anyMethod);
    const [known] = [...this.memory.answers, ...(this.proposed ? [this.proposed] : [])]
      .filter((answer) => methodKey(answer.method) === methodKey(method) && beginsWith(overrides, answer.overrides))
      .sort((a, b) => b.overrides.length - a.overrides.length);
    const checkpoint = (): void => this.context.report({ label: "Solving" });
    return this.remember(
      known?.overrides.length === overrides.length
        ? known
        : solveAndVerify(this.day, method, overrides, { known, checkpoint }),
    );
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

  save(proposal: Proposal, answer: Solved): void {
    const { db } = this.context;
    const { stamp } = this.memory;
    if (!hasWork(db, "market", stamp)) saveWork(db, "market", stamp, this.day);
    saveWork(db, "answer", `${stamp} ${proposal.version}`, answer);
  }
}

/** Call it inside a transaction. */
export function openWorkbench(context: Context, date: IsoDate): Workbench {
  const { db, report } = context;
  const stamp = `${date} ${readRevision(db)}`;
  let memory = memories.get(db);
  if (memory?.stamp !== stamp) {
    memories.delete(db);
    const day =
      loadWork<NamedDayMarket>(db, "market", stamp) ??
      readDayMarket(db, date, (share) => report({ label: "Reading queues and stock", share }));
    memory = { stamp, day, answers: [] };
    memories.set(db, memory);
  }
  return new Workbench(context, memory, findProposal(db, date));
}

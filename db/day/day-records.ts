/**
 * A snapshot of the accounts, the queues of customers with an open slot, and the stock that a day's market was built
 * from. Proposals and waves are explained from it. docs/data.md gives the format, which must stay readable.
 */
import { decode, Encoder, encode } from "@msgpack/msgpack";
import type { IsoDate } from "../../core/dates.ts";
import type { OpenCustomer, RecentService } from "../../core/day/day-market.ts";
import type { Account, Hold } from "../../core/day/rules.ts";
import type { NamedPlan } from "../catalog/plans.ts";
import type { Db } from "../storage/connection.ts";

export const KEYS_A_PAGE = 500;
/** An entry is its title's key times `KINDS`, plus its place in this list. For a title that they have out, it is minus the key. */
const ENTRY_KINDS = ["next-rank", "tied", "unreleased", "earlier-disc", "already-sent"] as const;
const KINDS = ENTRY_KINDS.length;

/** An entry that is held for any other reason is a pair. */
type PackedEntry = number | [title: number, hold: Hold];

type PackedCustomer = [
  key: number,
  plan: number,
  active: boolean,
  pausedUntil: IsoDate | null,
  discsOut: number,
  shippedThisMonth: number,
  entries: PackedEntry[],
  // Format 1 ends here, and so does a customer with no entries.
  maxRank?: number | null,
  recentSkips?: number,
  waitDays?: number,
  isServed?: boolean,
  owedTitles?: number[],
];

/** `isWaiting` is true if a customer on the plan had an open slot and a queue. */
type RecordedPlan = NamedPlan & { isWaiting: boolean };

export interface DayRecord {
  plans: RecordedPlan[];
  /** Copies on the shelf, by title key. */
  stock: Uint8Array;
  pages: Map<number, Uint8Array>;
}

/** The customers of some whole pages, and the keys of the plans on which one of them had an open slot and a queue. */
export interface RecordPart {
  pages: DayRecord["pages"];
  plansWaiting: Set<number>;
}

/** Identifies a record. */
export interface RecordName {
  date: IsoDate;
  revision: string;
}

const pageOf = (customer: number): number => Math.floor(customer / KEYS_A_PAGE);

/** Takes the customers in order of key. */
export class DayRecorder {
  private readonly encoder = new Encoder();
  private readonly pages = new Map<number, Uint8Array>();
  private readonly plansWaiting = new Set<number>();
  private waiting: PackedCustomer[] = [];

  addWithoutSlot(key: number, account: Account & { plan: NamedPlan }): void {
    this.push(key, account, []);
  }

  add(customer: OpenCustomer, account: Account & { plan: NamedPlan }, owedTitles?: number[]): void {
    const { key, queue, ranks, recentSkips, waitDays, isServed } = customer;
    if (queue.length > 0) this.plansWaiting.add(account.plan.key);
    let lastRank = 0;
    const entries = ranks.map((rank, i): PackedEntry => {
      const title = queue[i].title.key;
      if (typeof rank === "number") {
        const kind = rank === lastRank ? 1 : 0;
        lastRank = rank;
        return title * KINDS + kind;
      }
      if (rank === "below-max-rank" || rank === "wrong-format") return [title, rank];
      return rank === "has-out" ? -title : title * KINDS + ENTRY_KINDS.indexOf(rank);
    });
    const packed = this.push(key, account, entries);
    if (entries.length > 0) packed.push(account.maxRank, recentSkips, waitDays, isServed);
    if (entries.length > 0 && owedTitles) packed.push(owedTitles);
  }

  private push(key: number, account: Account & { plan: NamedPlan }, entries: PackedEntry[]): PackedCustomer {
    const { plan, active, pausedUntil, discsOut, shippedThisMonth } = account;
    if (this.waiting.length > 0 && pageOf(this.waiting[0][0]) !== pageOf(key)) this.closePage();
    const packed: PackedCustomer = [key, plan.key, active, pausedUntil, discsOut, shippedThisMonth, entries];
    this.waiting.push(packed);
    return packed;
  }

  finish(): RecordPart {
    if (this.waiting.length > 0) this.closePage();
    return { pages: this.pages, plansWaiting: this.plansWaiting };
  }

  private closePage(): void {
    this.pages.set(pageOf(this.waiting[0][0]), this.encoder.encode(this.waiting));
    this.waiting = [];
  }
}

export function joinRecord(
  parts: RecordPart[],
  plans: NamedPlan[],
  titles: { key: number; onShelf: number }[],
): DayRecord {
  const stock = new Array<number>((titles.at(-1)?.key ?? 0) + 1).fill(0);
  for (const { key, onShelf } of titles) stock[key] = onShelf;
  return {
    plans: plans.map((plan) => ({ ...plan, isWaiting: parts.some((part) => part.plansWaiting.has(plan.key)) })),
    stock: encode(stock),
    pages: new Map(parts.flatMap((part) => [...part.pages])),
  };
}

export function hasDayRecord(db: Db, { date, revision }: RecordName): boolean {
  return db.prepare("SELECT 1 FROM day_records WHERE date = ? AND revision = ?").get(date, revision) !== undefined;
}

export function storeDayRecord(db: Db, { date, revision }: RecordName, { plans, stock, pages }: DayRecord): void {
  const { lastInsertRowid: record } = db
    .prepare("INSERT INTO day_records (date, revision, plans, stock) VALUES (?, ?, ?, ?)")
    .run(date, revision, JSON.stringify(plans), stock);
  const insert = db.prepare("INSERT INTO day_record_pages (record, page, customers) VALUES (?, ?, ?)");
  for (const [page, customers] of pages) insert.run(record, page, customers);
}

export function dropUnusedDayRecords(db: Db): void {
  db.exec(
    `DELETE FROM day_records WHERE (date, revision) NOT IN (
       SELECT date, revision FROM proposals UNION ALL SELECT date, revision FROM waves)`,
  );
}

export interface RecordedCustomer {
  account: Account & { plan: NamedPlan };
  /** Null where it was not recorded. */
  service: RecentService | null;
  owedTitles: number[];
  highestPriority: number;
  queue: { title: number; rank: number | Hold; stock: number }[];
}

/** Returns undefined if the customer did not exist yet. */
export function readRecordedCustomer(
  db: Db,
  { date, revision }: RecordName,
  key: number,
): RecordedCustomer | undefined {
  const row = db
    .prepare<[IsoDate, string, number], { plans: string; stock: Buffer; customers: Buffer }>(
      `SELECT plans, stock, customers FROM day_records JOIN day_record_pages ON record = key
       WHERE date = ? AND revision = ? AND page = ?`,
    )
    .get(date, revision, pageOf(key));
  const packed = row && (decode(row.customers) as PackedCustomer[]).find((customer) => customer[0] === key);
  if (!row || !packed) return undefined;

  const [, planKey, active, pausedUntil, discsOut, shippedThisMonth, entries] = packed;
  const [, , , , , , , maxRank = null, recentSkips, waitDays = 0, isServed = false, owedTitles = []] = packed;
  const plans: RecordedPlan[] = JSON.parse(row.plans);
  const plan = plans.find((other) => other.key === planKey) as NamedPlan;
  const stock = decode(row.stock) as number[];
  let lastRank = 0;
  return {
    account: { plan, active, pausedUntil, maxRank, discsOut, shippedThisMonth },
    service: recentSkips === undefined ? null : { recentSkips, waitDays, isServed },
    owedTitles,
    highestPriority: Math.max(
      ...plans.filter((other) => other.isWaiting || other === plan).map((other) => other.priority),
    ),
    queue: entries.map((entry) => {
      if (typeof entry !== "number") return { title: entry[0], stock: stock[entry[0]], rank: entry[1] };
      if (entry < 0) return { title: -entry, stock: stock[-entry], rank: "has-out" };
      const title = Math.floor(entry / KINDS);
      const kind = ENTRY_KINDS[entry % KINDS];
      return {
        title,
        stock: stock[title],
        rank: kind === "next-rank" ? ++lastRank : kind === "tied" ? lastRank : kind,
      };
    }),
  };
}

/**
 * Local search by ejection chains. A chain inserts one triple and ejects those that conflict with it. It then keeps
 * inserting the best triple that uses something just released, and its best prefix is kept. On a small market a
 * loss may be accepted too, as in simulated annealing, so that the search can leave a local optimum.
 */
import { type Random, seededRandom } from "../random.ts";
import { type Report, type Schedule, UNSENT } from "./problem.ts";
import { NO_ENTRY, type Timetable } from "./timetable.ts";

const LONGEST_CHAIN = 8;
/** After an ejection, the search tries this many of the days, of the customer's entries and of the title's. */
const MOST_TRIED = 16;
const RECENT_VACANCIES = 4;
/** A market is small if it has at most this many triples of positive weight. */
const SMALL_MARKET = 4000;
/** On a large market the matchings have done nearly all that can be done, and chains add little. */
const CHAINS = { aTriple: 60, mostIfSmall: 40_000, ifLarge: 4000 };
const COOLING_CYCLES = 4;
/** The mean loss that is accepted when a cooling cycle begins, as a share of a typical value. */
const FIRST_TOLERANCE = 0.15;
const CHAINS_BETWEEN_REPORTS = 1000;

interface Triple {
  entry: number;
  day: number;
}

class EjectionChainSearch {
  private readonly table: Timetable;
  private readonly random: Random;
  private readonly entriesOfTitle: number[][];
  /** By entry: the last chain that inserted it. That chain may not eject it again. */
  private readonly placedBy: Int32Array;
  private chain = 0;
  /** The undo log: each entry that this chain has moved, with the day that it had before. */
  private moves: Triple[] = [];
  private best = { entry: NO_ENTRY, day: 0, gain: -Infinity };

  constructor(table: Timetable, random: Random) {
    this.table = table;
    this.random = random;
    this.placedBy = new Int32Array(table.schedule.length);
    this.entriesOfTitle = Array.from(table.market.copies, () => []);
    table.market.entryTitle.forEach((title, entry) => {
      this.entriesOfTitle[title].push(entry);
    });
  }

  run(first: Triple, tolerance: number): void {
    const { table } = this;
    let kept = { moves: 0, total: table.total - tolerance };
    this.chain++;
    this.moves = [];
    for (let next: Triple | undefined = first, length = 0; next && length < LONGEST_CHAIN; length++) {
      this.insert(next);
      if (table.total >= kept.total) kept = { moves: this.moves.length, total: table.total };
      next = this.bestNextTriple();
    }
    const undone = this.moves.slice(kept.moves).reverse();
    for (const { entry, day } of undone) table.move(entry, day);
    for (const customer of new Set(undone.map(({ entry }) => table.owners[entry]))) table.updateValue(customer);
  }

  private insert({ entry, day }: Triple): void {
    const { table } = this;
    const conflicts = [table.slotConflict(entry, day), table.copyConflict(entry, day)].filter(
      (conflict) => conflict !== NO_ENTRY,
    );
    for (const moved of [...conflicts, entry]) {
      this.moves.push({ entry: moved, day: table.schedule[moved] });
      table.move(moved, moved === entry ? day : UNSENT);
    }
    for (const customer of new Set([...conflicts, entry].map((moved) => table.owners[moved])))
      table.updateValue(customer);
    this.placedBy[entry] = this.chain;
  }

  private bestNextTriple(): Triple | undefined {
    const { market, owners, days } = this.table;
    this.best = { entry: NO_ENTRY, day: 0, gain: -Infinity };
    for (const { entry, day } of this.moves.filter((move) => move.day !== UNSENT).slice(-RECENT_VACANCIES)) {
      const queue = market.queueStart[owners[entry]];
      const sameTitle = this.entriesOfTitle[market.entryTitle[entry]];
      this.trySome(days, (other) => this.consider(entry, other));
      this.trySome(market.queueStart[owners[entry] + 1] - queue, (i) => this.consider(queue + i, day));
      this.trySome(sameTitle.length, (i) => this.consider(sameTitle[i], day));
    }
    return this.best.entry === NO_ENTRY ? undefined : this.best;
  }

  private trySome(count: number, visit: (index: number) => void): void {
    const start = Math.floor(this.random() * count);
    for (let i = 0; i < count && i < MOST_TRIED; i++) visit((start + i) % count);
  }

  private consider(entry: number, day: number): void {
    const { table, placedBy, chain } = this;
    let gain = table.values[entry * table.days + day];
    if (gain === 0 || placedBy[entry] === chain || table.schedule[entry] === day) return;
    gain -= table.currentValue(entry);
    if (gain <= this.best.gain || table.isBarred(entry, day)) return;
    const slotConflict = table.slotConflict(entry, day);
    const copyConflict = table.copyConflict(entry, day);
    if (
      (slotConflict !== NO_ENTRY && placedBy[slotConflict] === chain) ||
      (copyConflict !== NO_ENTRY && placedBy[copyConflict] === chain)
    )
      return;
    gain -= table.currentValue(slotConflict) + table.currentValue(copyConflict);
    if (gain > this.best.gain) this.best = { entry, day, gain };
  }
}

/** Returns the best schedule that it finds. It stops early at `target`, and is deterministic. */
export function searchLocally(table: Timetable, target: number, report: Report): Schedule {
  const { values, days, schedule } = table;
  const random = seededRandom(1);
  const search = new EjectionChainSearch(table, random);
  const triples = values.reduce((count, value) => count + Number(value > 0), 0);
  const isSmall = triples <= SMALL_MARKET;
  const chains = isSmall ? Math.min(CHAINS.mostIfSmall, CHAINS.aTriple * triples) : CHAINS.ifLarge;
  const typical = table.total / Math.max(1, schedule.filter((day) => day !== UNSENT).length);
  let best = { total: table.total, schedule: isSmall ? schedule.slice() : schedule };
  for (let done = 0; done < chains && best.total < target; done++) {
    if (done % CHAINS_BETWEEN_REPORTS === 0) report(done / chains);
    let at = Math.floor(random() * values.length);
    for (let tries = 0; tries < 50 && (values[at] === 0 || schedule[Math.floor(at / days)] === at % days); tries++) {
      at = Math.floor(random() * values.length);
    }
    const first = { entry: Math.floor(at / days), day: at % days };
    if (values[at] === 0 || schedule[first.entry] === first.day || table.isBarred(first.entry, first.day)) continue;
    const temperature = isSmall ? (1 - (((COOLING_CYCLES * done) / chains) % 1)) ** 2 : 0;
    search.run(first, -Math.log(1 - random()) * temperature * FIRST_TOLERANCE * typical);
    if (table.total > best.total) best = { total: table.total, schedule: isSmall ? schedule.slice() : schedule };
  }
  return best.schedule;
}

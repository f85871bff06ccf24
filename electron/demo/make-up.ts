/**
 * A warehouse in the middle of its life: a fifth of its members have an open slot, demand follows
 * Zipf's law, and stock is flatter than demand, so that hits are short and the tail is idle.
 */
import { addDays, type IsoDate, weekday } from "../../core/dates.ts";
import { type Random, seededRandom, shuffle } from "../../core/random.ts";
import type { DemoCopy, DemoMember, DemoWarehouse } from "../../db/demo.ts";
import type { Row } from "../../db/import/writer.ts";
import { personMaker } from "./people.ts";
import { makeUpTitles, pick } from "./titles.ts";

const PLANS = [
  { plan_id: "lite", name: "One at a time", max_out: 1, max_per_month: 2 },
  { plan_id: "standard", name: "Four a month", max_out: 2, max_per_month: 4 },
  { plan_id: "unlimited", name: "Unlimited", max_out: 3, max_per_month: null },
];
const SUNDAY = 0;
const OPEN_SHARE = 0.205;
const SHELF_COPIES_PER_MEMBER = 0.27;
const MEAN_QUEUE = 30;
/** History is cut into fortnights, in each of which a copy and a member have at most one past rental. */
const [FORTNIGHT, PAST_FORTNIGHTS] = [14, 3];

export interface DemoSize {
  date: IsoDate;
  customers: number;
  titles: number;
  seed: number;
}

class Stock {
  readonly shelf: DemoCopy[] = [];
  private count = 0;
  private readonly copiesOf: number[][];
  private readonly bins: string[];
  private readonly lent: Int32Array[];

  constructor({ titles, customers }: DemoSize, random: Random) {
    const places = shuffle(
      Int32Array.from({ length: titles }, (_, i) => i),
      random,
    );
    const bays = Math.ceil(titles / (8 * 5 * 2));
    this.bins = Array.from(places, (place) => {
      const shelf = place >> 1;
      return `${"ABCDEFGH"[Math.floor(shelf / 5 / bays)]}-${1 + (Math.floor(shelf / 5) % bays)}-${1 + (shelf % 5)}`;
    });
    this.copiesOf = this.bins.map(() => []);
    this.lent = Array.from({ length: PAST_FORTNIGHTS }, () => new Int32Array(titles));
    const shares = this.bins.map((_, t) => (t + 5) ** -0.6 * (0.25 + 1.5 * random()));
    const perShare = (customers * SHELF_COPIES_PER_MEMBER) / shares.reduce((a, b) => a + b);
    shares.forEach((share, t) => {
      for (let left = Math.floor(share * perShare + random()); left > 0; left--) {
        this.shelf.push(this.add(t + 1, random() < 0.01 ? pick(["missing", "damaged"], random) : "shelf").copy);
      }
    });
  }

  add(title: number, status: string): { key: number; copy: DemoCopy } {
    this.copiesOf[title - 1].push(++this.count);
    return {
      key: this.count,
      copy: { barcode: String(this.count).padStart(8, "0"), title, bin: this.bins[title - 1], status },
    };
  }

  /** A copy that nobody else had in that fortnight. */
  lend(title: number, fortnight: number): number | undefined {
    const copy = this.copiesOf[title - 1].at(this.lent[fortnight][title - 1]);
    if (copy !== undefined) this.lent[fortnight][title - 1]++;
    return copy;
  }
}

export function makeUpWarehouse(size: DemoSize): DemoWarehouse {
  const random = seededRandom(size.seed);
  const titles = makeUpTitles(size.titles, size.date, random);
  const stock = new Stock(size, random);
  return { plans: PLANS, titles, shelf: stock.shelf, members: makeUpMembers(size, titles, stock, random) };
}

function* makeUpMembers(size: DemoSize, titles: Row[], stock: Stock, random: Random): Generator<DemoMember> {
  const makePerson = personMaker(size.seed, random);
  const below = (limit: number): number => Math.floor(random() * limit);
  const drawTitle = (): number => 1 + Math.floor(5 * (titles.length / 5 + 1) ** random() - 5);
  const daysAgo = Array.from({ length: FORTNIGHT * (PAST_FORTNIGHTS + 1) + 2 }, (_, days) => addDays(size.date, -days));
  const postDays = daysAgo.map((day, days) => (weekday(day) !== SUNDAY ? day : daysAgo[days + 1]));

  for (let number = 0; number < size.customers; number++) {
    const plan = pick(PLANS, random);
    const member: DemoMember = {
      customer: {
        ...makePerson(number),
        plan_id: plan.plan_id,
        active: random() < 0.01 ? 0 : 1,
        paused_until: random() < 0.015 ? addDays(size.date, 2 + below(30)) : null,
      },
      copies: [],
      rentals: [],
      queue: [],
      tied: random() < 0.05 ? 2 : 1,
    };
    const seen = new Set<number>();
    const drawFilm = (): number | undefined => {
      const title = drawTitle();
      const { release_date, series } = titles[title - 1];
      return seen.has(title) || release_date || series ? undefined : title;
    };

    const openSlots = random() < OPEN_SHARE ? 1 + Math.floor(plan.max_out * random() ** 2) : 0;
    for (let tries = 0; member.rentals.length < plan.max_out - openSlots && tries < 50; tries++) {
      const title = drawFilm();
      if (title === undefined) continue;
      const { key, copy } = stock.add(title, "out");
      seen.add(title);
      member.copies.push(copy);
      member.rentals.push({ copy: key, title, shippedOn: postDays[1 + below(FORTNIGHT - 2)], returnedOn: null });
    }
    // The smallest plan sits out every other fortnight, to stay within its monthly allowance.
    for (let fortnight = 0; fortnight < PAST_FORTNIGHTS; fortnight += plan.max_out === 1 ? 2 : 1) {
      const title = random() < 0.5 ? drawFilm() : undefined;
      const copy = title && stock.lend(title, fortnight);
      if (!title || !copy) continue;
      const end = FORTNIGHT * (fortnight + 1);
      seen.add(title);
      member.rentals.push({
        copy,
        title,
        shippedOn: postDays[end + 8 + below(5)],
        returnedOn: daysAgo[end + below(5)],
      });
    }

    const length = Math.min(Math.floor(-MEAN_QUEUE * Math.log(1 - random())), 200, Math.ceil(titles.length / 4));
    for (let tries = 0; member.queue.length < length && tries < 2000; tries++) {
      const title = drawTitle();
      if (!seen.has(title)) member.queue.push(title);
      seen.add(title);
    }
    yield member;
  }
}

import fc from "fast-check";
import { readMarket } from "../../core/matching/market-file.ts";
import { seededRandom } from "../../core/random.ts";

export const marketOf = (file) => readMarket(file).market;

/** One copy of each title b1…bn, and one slot for each queue of title numbers. */
export const unitMarket = (titleCount, queues) =>
  marketOf({
    titles: Array.from({ length: titleCount }, (_, t) => ({ id: t + 1, copies: 1 })),
    customers: queues.map((queue, id) => ({ id, queue })),
  });

function withTies(titles, tied) {
  const tiers = [];
  titles.forEach((title, i) => {
    if (i > 0 && tied(i)) tiers.at(-1).push(title);
    else tiers.push([title]);
  });
  return tiers;
}

/** Markets small enough for brute force. */
export function smallMarkets({ ties = true, maxSlots = 2, maxCopies = 2, extras = true } = {}) {
  const titleIds = [0, 1, 2, 3, 4];
  const customer = fc.record({
    slots: fc.integer({ min: extras ? 0 : 1, max: maxSlots }),
    wanted: fc.shuffledSubarray(titleIds, { maxLength: 4 }),
    tied: fc.array(fc.nat(3), { minLength: 4, maxLength: 4 }),
    values: fc.array(fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 2 ** 40 })), {
      minLength: 4,
      maxLength: 4,
    }),
    priority: fc.integer({ min: 1, max: 3 }),
    recentSkips: fc.oneof(fc.nat(40), fc.nat(6000)),
    waitDays: fc.oneof(fc.constant(0), fc.nat(6), fc.nat(400)),
    isServed: fc.nat(5).map((n) => n === 0),
  });
  return fc
    .record({
      catalogSize: extras ? fc.constantFrom(5, 6, 150, 20_000, 2_000_000) : fc.constant(5),
      copies: fc.array(fc.integer({ min: extras ? 0 : 1, max: maxCopies }), { minLength: 5, maxLength: 5 }),
      customers: fc.array(customer, { maxLength: 5, size: "max" }),
      extra: extras ? fc.constantFrom("none", "none", "values", "priority") : fc.constant("none"),
    })
    .map(({ catalogSize, copies, customers, extra }) => {
      const market = marketOf({
        catalogSize,
        titles: copies.map((count, id) => ({ id, copies: count })),
        customers: customers.map(({ slots, wanted, tied, values }, id) => ({
          id,
          slots,
          queue: withTies(wanted, (i) => ties && tied[i] === 0),
          values: extra === "values" ? values : undefined,
        })),
      });
      market.recentSkips = Int32Array.from(customers, (customer) => customer.recentSkips);
      market.waitDays = Int32Array.from(customers, (customer) => customer.waitDays);
      market.isServed = Uint8Array.from(customers, (customer) => Number(customer.isServed));
      return extra === "priority" ? { ...market, priority: Int32Array.from(customers, (c) => c.priority) } : market;
    });
}

/** The JSON of a market where a few hits are short and the tail is idle. */
export function skewedMarketFile({
  customers,
  titles,
  copiesPerSlot,
  seed = 1,
  meanQueue = 30,
  tieShare = 0,
  maxValue = 0,
  history = 0,
}) {
  const random = seededRandom(seed);
  const drawTitle = () => Math.floor(5 * (titles / 5 + 1) ** random() - 5);
  const list = Array.from({ length: customers }, (_, id) => {
    const length = Math.min(1 + Math.floor(-meanQueue * Math.log(1 - random())), 200, Math.ceil(titles / 2));
    const wanted = new Set();
    while (wanted.size < length) wanted.add(drawTitle());
    const queue = withTies([...wanted], () => random() < tieShare);
    const values = maxValue ? queue.map(() => 1 + Math.floor(random() * maxValue)) : undefined;
    const slots = random() < 0.8 ? 1 : random() < 0.75 ? 2 : 3;
    if (!history) return { id, slots, queue, values };
    const [recentSkips, waitDays] = [history, history / 20].map((mean) => Math.floor(-mean * Math.log(1 - random())));
    return { id, slots, queue, values, recentSkips, waitDays };
  });
  const stock = copiesPerSlot * list.reduce((sum, { slots }) => sum + slots, 0);
  const shares = Array.from({ length: titles }, (_, t) => (t + 5) ** -0.6 * (0.25 + 1.5 * random()));
  const total = shares.reduce((a, b) => a + b);
  return {
    titles: shares.map((share, id) => ({ id, copies: Math.floor((stock * share) / total + random()) })),
    customers: list,
  };
}

/** Market files that stress a solver in different ways, each for a number of customers. */
import { skewedMarketFile } from "./markets.ts";

const range = (length) => Array.from({ length }, (_, i) => i);
const stocked = (count, copies) => range(count).map((id) => ({ id, copies }));
const skewed = (copiesPerSlot, more) => (customers) =>
  skewedMarketFile({ customers, titles: customers / 10, copiesPerSlot, ...more });

/** Each customer wants the next one's title first. The last has nothing else, so all must step down. */
function chains(lengths) {
  const customers = [];
  for (const length of lengths) {
    const first = customers.length;
    for (const i of range(length))
      customers.push({ id: first + i, queue: i + 1 < length ? [first + i + 1, first + i] : [first + i] });
  }
  return { catalogSize: 10 * customers.length, titles: stocked(customers.length, 1), customers };
}

export const SHAPES = {
  scarce: skewed(0.8),
  tight: skewed(1.2),
  plentiful: skewed(3),
  "heavy ties": skewed(1, { tieShare: 0.8 }),
  "own values": skewed(1, { maxValue: 1_000_000 }),
  "same few titles": (customers) => ({
    catalogSize: 2000,
    titles: stocked(30, Math.floor(customers / 40)),
    customers: range(customers).map((id) => ({ id, queue: range(30) })),
  }),
  "same deep queue": (customers) => ({
    titles: stocked(300, Math.ceil(customers / 280)),
    customers: range(customers).map((id) => ({ id, queue: range(300) })),
  }),
  "distinct values": skewed(1, { maxValue: 2 ** 40 }),
  "one long chain": (customers) => chains([customers]),
  "many chains": (customers) => chains(range(Math.floor(Math.sqrt(2 * customers))).map((i) => i + 1)),
};

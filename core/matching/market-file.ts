import { z } from "zod";
import { Refusal } from "../refusal.ts";
import type { Market } from "./market.ts";

const MAX_COUNT = 2 ** 31 - 1;

const id = z.union([z.string(), z.number()], "must be a text or a number");
const count = z
  .int("must be a whole number")
  .min(0, "must be 0 or more")
  .max(MAX_COUNT, `must be at most ${MAX_COUNT}`);
const list = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> => z.array(item, "must be a list");

const isValueList = (values: unknown): boolean =>
  Array.isArray(values) && values.every((value) => Number.isSafeInteger(value) && value >= 0);

const marketFile = z.object(
  {
    catalogSize: count.optional(),
    titles: list(z.object({ id, copies: count }, "must be an object")),
    customers: list(
      z.object(
        {
          id,
          slots: count.default(1),
          recentSkips: count.default(0),
          waitDays: count.max(100_000, "must be at most 100000").default(0),
          // Queues can hold millions of items in all, so `addQueue` checks each as it looks it up.
          queue: z.custom<unknown[]>(Array.isArray, "must be a list"),
          values: list(z.int("must be a whole number below 2^53").min(1, "must be 1 or more")).optional(),
          dayValues: list(
            z.custom<number[]>(isValueList, "must be a list of whole numbers from 0 to 2^53 - 1"),
          ).optional(),
        },
        "must be an object",
      ),
    ),
  },
  "must be an object with titles and customers",
);

type Id = z.infer<typeof id>;
type Customer = z.infer<typeof marketFile>["customers"][number];

/** A market with the ids that its file gave. */
export interface NamedMarket {
  market: Market;
  titleIds: Id[];
  customerIds: Id[];
  /** By customer, day and rank. */
  dayValues?: (number[][] | undefined)[];
}

/** Reads the parsed JSON of a market file, or refuses it with the place and the cause. */
export function readMarket(json: unknown): NamedMarket {
  const parsed = marketFile.safeParse(json);
  if (!parsed.success) {
    const { path, message } = parsed.error.issues[0];
    throw new Refusal(`${z.core.toDotPath(path) || "the file"} ${message}.`);
  }
  refuseMisspelt(json as object, ["catalogSize"], "");
  (json as { customers: object[] }).customers.forEach((customer, c) => {
    refuseMisspelt(customer, ["slots", "values", "dayValues"], `customers[${c}].`);
  });
  const { titles, customers, catalogSize = titles.length } = parsed.data;
  const titleIds = titles.map((title) => title.id);
  const customerIds = customers.map((customer) => customer.id);
  const titleNumbers = numberIds(titleIds, "title");
  numberIds(customerIds, "customer");

  let entries = 0;
  for (const { queue } of customers) for (const tier of queue) entries += Array.isArray(tier) ? tier.length : 1;
  const market: Market = {
    catalogSize,
    copies: Int32Array.from(titles, (title) => title.copies),
    slots: Int32Array.from(customers, (customer) => customer.slots),
    recentSkips: Int32Array.from(customers, (customer) => customer.recentSkips),
    waitDays: Int32Array.from(customers, (customer) => customer.waitDays),
    queueStart: new Int32Array(customers.length + 1),
    entryTitle: new Int32Array(entries),
    entryRank: new Int32Array(entries),
    entryValue: customers.some((customer) => customer.values) ? new Float64Array(entries) : undefined,
  };
  const lastWantedBy = new Int32Array(titles.length).fill(-1);
  customers.forEach((customer, c) => {
    addQueue(market, c, customer, titleNumbers, lastWantedBy);
  });
  return { market, titleIds, customerIds, dayValues: customers.map((customer) => customer.dayValues) };
}

/** Other fields are ignored, but one that is nearly an optional field's name would leave that at its default. */
function refuseMisspelt(given: object, optional: string[], place: string): void {
  const plain = (name: string): string => name.toLowerCase().replace(/[^a-z]|s$/g, "");
  for (const name in given) {
    if (name === "id" || name === "queue" || optional.includes(name)) continue;
    const meant = optional.find((own) => plain(own) === plain(name) && !(own in given));
    if (meant) throw new Refusal(`${place}${name} is not a field. Is it meant to be ${meant}?`);
  }
}

function numberIds(ids: Id[], kind: string): Map<unknown, number> {
  const numbers = new Map<unknown, number>();
  for (const id of ids) {
    if (numbers.has(id)) throw new Refusal(`${kind} ${JSON.stringify(id)} is listed twice.`);
    numbers.set(id, numbers.size);
  }
  return numbers;
}

function addQueue(
  market: Market,
  c: number,
  { id, queue, values, dayValues }: Customer,
  titleNumbers: Map<unknown, number>,
  lastWantedBy: Int32Array,
): void {
  const fault = (cause: string): Refusal => new Refusal(`customer ${JSON.stringify(id)} ${cause}.`);
  if (queue.length > market.catalogSize) {
    throw fault(`has ${queue.length} ranks, more than the catalog's ${market.catalogSize} titles`);
  }
  if (values && values.length < queue.length) throw fault(`has ${queue.length} ranks but ${values.length} values`);
  const shortDay = dayValues?.findIndex((own) => own.length < queue.length) ?? -1;
  if (shortDay >= 0) throw fault(`has ${queue.length} ranks but fewer dayValues on day ${shortDay + 1}`);
  let entry = market.queueStart[c];
  queue.forEach((tier, i) => {
    const tied: unknown[] = Array.isArray(tier) ? tier : [tier];
    if (tied.length === 0) throw fault(`has an empty tie at rank ${i + 1}`);
    for (const titleId of tied) {
      const title = titleNumbers.get(titleId);
      if (title === undefined) throw fault(`wants ${JSON.stringify(titleId)}, which is not among the titles`);
      if (lastWantedBy[title] === c) throw fault(`has ${JSON.stringify(titleId)} on the queue twice`);
      lastWantedBy[title] = c;
      market.entryTitle[entry] = title;
      market.entryRank[entry] = i + 1;
      if (market.entryValue) market.entryValue[entry] = values ? values[i] : market.catalogSize - i;
      entry++;
    }
  });
  market.queueStart[c + 1] = entry;
}

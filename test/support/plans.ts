/** The paper's models of several days, straight from their definitions, on the JSON of a market file. */
import loadHighs from "highs";
import { seededRandom } from "../../core/random.ts";

const highs = await loadHighs();
const range = (length) => Array.from({ length }, (_, i) => i);
const tiersOf = (customer) => customer.queue.map((tier) => [tier].flat());
const rankValue = (file, customer, rank) =>
  customer.values?.[rank - 1] ?? (file.catalogSize ?? file.titles.length) - rank + 1;
const dayValue = (file, customer, rank, day) => customer.dayValues?.[day][rank - 1] ?? rankValue(file, customer, rank);

/** Throws if a plan's days are impossible. Returns their value by each model, and the deepest rank that was sent. */
export function judgePlan(file, days) {
  const customers = new Map(file.customers.map((customer) => [customer.id, { customer, left: tiersOf(customer) }]));
  const found = { fixed: 0n, dynamic: 0n, deepest: 0, unsent: 0 };
  days.forEach((lines, day) => {
    for (const [id, own] of Map.groupBy(lines, (line) => line.title)) {
      if (own.length > file.titles.find((title) => title.id === id).copies)
        throw new Error(`Too many of ${id} on day ${day}`);
    }
    for (const [id, own] of Map.groupBy(lines, (line) => line.customer)) {
      const state = customers.get(id);
      const titles = new Set(own.map((line) => line.title));
      if (own.length > (state.customer.slots ?? 1) || titles.size < own.length)
        throw new Error(`Too many for ${id} on day ${day}`);
      for (const title of titles) {
        const rank = state.left.findIndex((tier) => tier.includes(title)) + 1;
        const fixed = dayValue(
          file,
          state.customer,
          tiersOf(state.customer).findIndex((tier) => tier.includes(title)) + 1,
          day,
        );
        if (rank === 0 || fixed === 0) throw new Error(`${id} does not want ${title} on day ${day}`);
        found.fixed += BigInt(fixed);
        found.dynamic += BigInt(rankValue(file, state.customer, rank));
        found.deepest = Math.max(found.deepest, rank);
      }
      state.left = state.left
        .map((tier) => tier.filter((title) => !titles.has(title)))
        .filter((tier) => tier.length > 0);
    }
  });
  for (const { left } of customers.values()) found.unsent += left.flat().length;
  return found;
}

/** The static optimum, as an integer programme. */
export function staticOptimum(file, days) {
  const triples = file.customers.flatMap((customer, c) =>
    tiersOf(customer).flatMap((tier, i) =>
      tier.flatMap((title) =>
        range(days).map((day) => ({ c, title, day, value: dayValue(file, customer, i + 1, day) })),
      ),
    ),
  );
  if (triples.length === 0) return 0;
  const limits = (key, most) =>
    [...Map.groupBy(triples.keys(), (i) => key(triples[i])).values()].map(
      (own) => `${own.map((i) => `x${i}`).join(" + ")} <= ${most(triples[own[0]])}`,
    );
  const model = [
    "Maximize",
    triples.map(({ value }, i) => `${value} x${i}`).join(" + "),
    "Subject To",
    ...limits(
      ({ c, title }) => `${c} ${title}`,
      () => 1,
    ),
    ...limits(
      ({ c, day }) => `${c} ${day}`,
      ({ c }) => file.customers[c].slots ?? 1,
    ),
    ...limits(
      ({ title, day }) => `${title} ${day}`,
      ({ title }) => file.titles.find(({ id }) => id === title).copies,
    ),
    "Binary",
    triples.map((_, i) => `x${i}`).join(" "),
    "End",
  ];
  const { Status, ObjectiveValue } = highs.solve(model.join("\n"), { mip_rel_gap: 0 });
  if (Status !== "Optimal") throw new Error(`HiGHS: ${Status}`);
  return Math.round(ObjectiveValue);
}

/** Every matching of one morning's queues within the top ranks, with its dynamic value and the queues that it leaves. */
function mornings(file, queues, top) {
  const offered = queues.flatMap((tiers, c) =>
    tiers.slice(0, top).flatMap((tier, i) => tier.map((title) => ({ c, title, rank: i + 1 }))),
  );
  let matchings = [[]];
  for (const line of offered) {
    const fits = (taken) =>
      taken.filter(({ c }) => c === line.c).length < (file.customers[line.c].slots ?? 1) &&
      taken.filter(({ title }) => title === line.title).length < file.titles.find(({ id }) => id === line.title).copies;
    matchings = [...matchings, ...matchings.filter(fits).map((taken) => [...taken, line])];
  }
  return matchings.map((taken) => ({
    value: taken.reduce((sum, { c, rank }) => sum + rankValue(file, file.customers[c], rank), 0),
    queues: queues.map((tiers, c) =>
      tiers
        .map((tier) => tier.filter((title) => !taken.some((line) => line.c === c && line.title === title)))
        .filter((tier) => tier.length > 0),
    ),
  }));
}

/** By brute force: the best of all plans or, with `greedy`, of those that take a best matching each day. */
export function dynamicOptimum(file, days, greedy = false) {
  const known = new Map();
  function best(queues, left) {
    const key = JSON.stringify([queues, left]);
    if (left > 0 && !known.has(key)) {
      const all = mornings(file, queues, Infinity);
      const most = Math.max(...all.map(({ value }) => value));
      known.set(
        key,
        Math.max(
          ...all
            .filter(({ value }) => !greedy || value === most)
            .map((next) => next.value + best(next.queues, left - 1)),
        ),
      );
    }
    return known.get(key) ?? 0;
  }
  return best(file.customers.map(tiersOf), days);
}

export function fewestDays(file, top) {
  let states = [file.customers.map(tiersOf)];
  let days = 0;
  for (; !states.some((queues) => queues.flat().length === 0); days++) {
    states = [
      ...new Map(
        states.flatMap((queues) => mornings(file, queues, top)).map(({ queues }) => [JSON.stringify(queues), queues]),
      ).values(),
    ];
  }
  return days;
}

const DAY_VALUES = {
  steady: undefined,
  random: (below) => (below(5) === 0 ? 0 : 1 + below(100)),
  close: (below) => (below(3) === 0 ? 0 : 140 + below(10)),
  "all or nothing": (below) => below(2),
  falling: (_, rank, day) => Math.max(0, 60 - 5 * rank - (1 + (rank % 3)) * 4 * day),
  rising: (below, _, day) => 3 ** day + below(3 ** day),
};
export const DAY_VALUE_KINDS = Object.keys(DAY_VALUES);

/** Every title is as likely as any other. */
export function randomPlanFile({
  seed,
  customers,
  titles,
  days = 0,
  kind = "steady",
  queue = [1, titles],
  most = 2,
  least = 1,
  tieShare = 0.2,
  ownValues = false,
}) {
  const random = seededRandom(seed);
  const below = (limit) => Math.floor(random() * limit);
  const within = (low, high) => low + below(high - low + 1);
  return {
    titles: range(titles).map((id) => ({ id, copies: within(least, most) })),
    customers: range(customers).map((id) => {
      const tiers = [];
      for (const [, title] of range(titles)
        .map((title) => [random(), title])
        .sort(([a], [b]) => a - b)
        .slice(0, within(...queue))) {
        if (tiers.length > 0 && random() < tieShare) tiers.at(-1).push(title);
        else tiers.push([title]);
      }
      return {
        id,
        slots: within(least, most),
        queue: tiers,
        values: ownValues ? tiers.map(() => within(1, 30)) : undefined,
        dayValues:
          DAY_VALUES[kind] && range(days).map((day) => tiers.map((_, i) => DAY_VALUES[kind](below, i + 1, day))),
      };
    }),
  };
}

import { z } from "zod";
import type { IsoDate } from "../../../core/dates.ts";
import { findCustomer } from "../../../core/day/day-market.ts";
import { isExactly } from "../../../core/lists/search.ts";
import { ownerOf } from "../../../core/matching/market.ts";
import { readMarket } from "../../../core/matching/market-file.ts";
import { numberWithin } from "../../../core/number-schema.ts";
import { MODEL_NAMES } from "../../../core/planning/model-names.ts";
import {
  type CheckedPlan,
  DAY_MODELS,
  entriesByDay,
  holdupsOf,
  makePlan,
  withoutUnsendable,
} from "../../../core/planning/plan.ts";
import { ownersOf, PLAN_SIZES } from "../../../core/planning/problem.ts";
import { Refusal } from "../../../core/refusal.ts";
import { countOf } from "../../../core/text.ts";
import { pageOfCustomers } from "../../../db/catalog/lists/customers.ts";
import { replacePlannedLines } from "../../../db/day/planned-lines.ts";
import { MOST_FOUND } from "../../../db/storage/search.ts";
import { writeCsv } from "../../formats/csv/write.ts";
import { readJsonFile } from "../../formats/json.ts";
import type { NamedFile } from "../../formats/named-file.ts";
import { dateInput, fileInput, searchInput } from "../../runtime/inputs.ts";
import { operation, writeStep } from "../../runtime/operation.ts";
import { describeProposal, draftProposal } from "../day/drafting.ts";
import { methodInput } from "../day/method-input.ts";
import { namer, recall } from "./plan-cache.ts";
import { planOnThreads } from "./planner.ts";
import { loadSubject, sourceInput } from "./source.ts";

const SHOWN = { bottlenecks: 100, customers: 30 };

const days = numberWithin(PLAN_SIZES.days);
const top = numberWithin(PLAN_SIZES.top);
const cachedPlan = { id: z.string(), model: z.enum([...DAY_MODELS, "makespan"]) };

/** Plans one market file by one model, and returns the whole plan. */
export const planMarket = operation(
  "work",
  z.object({
    file: fileInput,
    request: z.discriminatedUnion("model", [
      z.object({ model: z.enum(DAY_MODELS), days, method: methodInput.optional() }),
      z.object({ model: z.literal("makespan"), top }),
    ]),
    skipUnsendable: z.boolean().default(false),
  }),
  ({ report }, { file, request, skipUnsendable }) =>
    readJsonFile(file, (json) => {
      const named = skipUnsendable ? withoutUnsendable(readMarket(json)) : readMarket(json);
      const { market, customerIds, titleIds } = named;
      const plan = makePlan(named, request, (share) => report({ label: `Planning ${file.name}`, share }));
      const owners = ownersOf(market);
      const lineOf = (entry: number): Record<"customer" | "title", string | number> => ({
        customer: customerIds[owners[entry]],
        title: titleIds[market.entryTitle[entry]],
      });
      return {
        days: entriesByDay(plan).map((entries) => entries.map(lineOf)),
        value: String(plan.value),
        bound: String(plan.bound),
        factor: plan.factor,
      };
    }),
);

/** Plans a number of days by each of the three models. `method` is for the online model. */
export const planDays = operation(
  "solve",
  z.object({ source: sourceInput, days, method: methodInput.optional() }),
  (context, { source, ...request }) =>
    planOnThreads(
      context,
      loadSubject(context, source, request.days),
      DAY_MODELS.map((model) => ({ model, ...request })),
    ),
);

/** Plans to clear the queues. Entries that can never be sent are left out, and counted. */
export const planClearing = operation(
  "solve",
  z.object({ source: sourceInput, top }),
  async (context, { source, top }) => {
    const whole = loadSubject(context, source, 1);
    const subject = { ...whole, ...withoutUnsendable(whole) };
    const planned = await planOnThreads(context, subject, [{ model: "makespan", top }]);
    const { titles, longestQueue } = holdupsOf(subject.market, top, SHOWN.bottlenecks);
    const titleOf = namer(context.db, subject, "title");
    return {
      ...planned,
      top,
      unsendable: whole.market.entryTitle.length - planned.entries,
      longestQueue,
      holdups: titles.map(({ title, ...figures }) => ({ ...titleOf(title), ...figures })),
    };
  },
);

/** The first customers of some plans that a search finds, each with their queue and its days, from 1. */
export const planSchedules = operation(
  "solve",
  z.object({ id: z.string(), search: searchInput }),
  ({ db, today }, { id, search }) => {
    const { subject, plans } = recall(db, id);
    const { market, customerIds, catalog } = subject;
    const [customerOf, titleOf] = [namer(db, subject, "customer"), namer(db, subject, "title")];
    const found =
      catalog && search
        ? pageOfCustomers(db, {
            search,
            date: today,
            show: "all",
            plan: "",
            descending: false,
            offset: 0,
            limit: MOST_FOUND,
          }).rows.map((key) => findCustomer({ market, ...catalog }, key))
        : [...customerIds.keys()]
            .filter((c) => String(customerIds[c]).toLowerCase().includes(search.toLowerCase()))
            .sort(
              (a, b) =>
                Number(isExactly(search, String(customerIds[b]))) - Number(isExactly(search, String(customerIds[a]))),
            );
    return found
      .filter((c) => c >= 0 && market.queueStart[c + 1] > market.queueStart[c])
      .slice(0, SHOWN.customers)
      .map((c) => ({
        ...customerOf(c),
        queue: Array.from({ length: market.queueStart[c + 1] - market.queueStart[c] }, (_, i) => {
          const entry = market.queueStart[c] + i;
          const days = [...plans.values()].map(({ schedule }) => schedule[entry] + 1 || null);
          return { ...titleOf(market.entryTitle[entry]), rank: market.entryRank[entry], days };
        }),
      }));
  },
);

export const exportPlan = operation("solve", z.object(cachedPlan), ({ db }, { id, model }): NamedFile => {
  const { subject, plans } = recall(db, id, model);
  const { market } = subject;
  const owners = ownersOf(market);
  const customers = subject.customerIds.map((_, c) => c).map(namer(db, subject, "customer"));
  const titles = subject.titleIds.map((_, t) => t).map(namer(db, subject, "title"));
  const rows = entriesByDay(plans.get(model) as CheckedPlan).flatMap((entries, day) =>
    entries.map((entry) => {
      const [customer, title] = [customers[owners[entry]], titles[market.entryTitle[entry]]];
      return [day + 1, customer.id, customer.name, title.id, title.name, market.entryRank[entry]];
    }),
  );
  return {
    name: `plan-${model}.csv`,
    bytes: writeCsv([["day", "customer_id", "name", "title_id", "title", "first_rank"], ...rows], true),
  };
});

const storeFirstDay = writeStep(
  "store a plan's first day",
  ({ db }, { date, lines }: { date: IsoDate; lines: [number, number][] }) => replacePlannedLines(db, date, lines),
);

/** Proposes a plan's first day, as far as it fits the open slots and the shelf. Other discs fill what is left. */
export const adoptPlan = operation(
  "solve",
  z.object({ ...cachedPlan, date: dateInput }),
  async (context, { id, model, date }) => {
    const { db } = context;
    const { subject, plans } = recall(db, id, model);
    const { market, catalog } = subject;
    if (!catalog) throw new Refusal("This plan is of a market file, not of the warehouse.");
    const [firstDay = []] = entriesByDay(plans.get(model) as CheckedPlan);
    const lines = firstDay.map((entry): [number, number] => [
      catalog.customerKeys[ownerOf(market, entry)],
      catalog.titleKeys[market.entryTitle[entry]],
    ]);
    await context.write(storeFirstDay, { date, lines });
    let fitting = 0;
    const { summary } = await draftProposal(context, date, false, () => ({
      method: { algorithm: "planned" },
      describe(own, { matching }, day) {
        fitting = matching.filter((entry) => day.market.entryPlanned?.[entry] === 1).length;
        const discs = `${fitting} of the ${countOf(lines.length, "disc")}`;
        return [
          [describeProposal(date, own)],
          [`Took ${discs} on the first day of the plan “${MODEL_NAMES[model].name}” into the proposal for ${date}`],
        ];
      },
    }));
    return { planned: lines.length, fitting, others: summary.shipments - fitting };
  },
);

import { z } from "zod";
import { normalMethod } from "../../../core/matching/algorithms.ts";
import { numberWithin } from "../../../core/number-schema.ts";
import { Refusal } from "../../../core/refusal.ts";
import { advise, simulationsFor } from "../../../core/simulation/advice.ts";
import { fieldOf } from "../../../core/simulation/estimation/assumptions.ts";
import { ADVICE_NUMBERS, MOST_ALTERNATIVES, RUN_NUMBERS, seedsFrom } from "../../../core/simulation/request.ts";
import { limitsShape, purchasesShape, readScenario } from "../../../core/simulation/scenario-file.ts";
import { readAssumed, writeAssumed } from "../../../db/simulation/assumed.ts";
import { readJsonFile } from "../../formats/json.ts";
import { fileInput } from "../../runtime/inputs.ts";
import { operation } from "../../runtime/operation.ts";
import { methodInput } from "../day/method-input.ts";
import { assumedWith, changesInput } from "./assumed.ts";
import { withSimulator } from "./simulator.ts";
import { loadWorld, sourceInput } from "./source.ts";

/** Advice keeps two numbers for each title and day of each simulation that it learns from. */
const MOST_TITLE_DAYS = 20_000_000;

const method = methodInput.transform(normalMethod);
const seed = numberWithin(RUN_NUMBERS.seed).default(1);

const alternative = z.object({
  method,
  limits: z.record(z.string(), limitsShape).optional(),
  extraStockPercent: numberWithin(RUN_NUMBERS.extraStockPercent).optional(),
  maxRank: numberWithin(RUN_NUMBERS.maxRank).optional(),
  purchases: purchasesShape.optional(),
});

/** Runs each alternative on each seed. It never changes the catalog. */
export const simulate = operation(
  "work",
  z.object({
    source: sourceInput,
    alternatives: z.array(alternative).min(1).max(MOST_ALTERNATIVES, `must be at most ${MOST_ALTERNATIVES}`),
    seed,
    seeds: numberWithin(RUN_NUMBERS.seeds).default(1),
  }),
  async (context, { source, alternatives, ...asked }) => {
    const { world, assumptions, caution } = loadWorld(context, source);
    const unknownPlan = alternatives
      .flatMap(({ limits = {} }) => Object.keys(limits))
      .find((id) => !world.plans.some((plan) => plan.id === id));
    if (unknownPlan !== undefined)
      throw new Refusal(`An alternative changes the plan “${unknownPlan}”, but there is no such plan.`);
    const seeds = seedsFrom(asked.seed, asked.seeds);
    const outcomes = await withSimulator(context, world, alternatives.length * seeds.length, (simulator) =>
      Promise.all(
        alternatives.map(async (alternative) => ({
          alternative,
          runs: await Promise.all(seeds.map((own) => simulator.run(alternative, own))),
        })),
      ),
    );
    return { seeds, outcomes, assumptions, caution, days: world.days };
  },
);

export const adviseBuying = operation(
  "work",
  z.object({
    source: sourceInput,
    method,
    unit: z.enum(["discs", "money"]),
    budget: numberWithin(ADVICE_NUMBERS.budget),
    price: numberWithin(ADVICE_NUMBERS.price).default(10),
    day: numberWithin(ADVICE_NUMBERS.day).default(0),
    seed,
    learningSeeds: numberWithin(ADVICE_NUMBERS.learningSeeds).default(4),
    trialSeeds: numberWithin(ADVICE_NUMBERS.trialSeeds).default(10),
  }),
  async (context, { source, ...request }) => {
    const { world, assumptions, caution } = loadWorld(context, source);
    if (request.day >= world.days)
      throw new Refusal(`The copies have to arrive within the ${world.days} days that are simulated.`);
    if (world.titles.length * world.days > MOST_TITLE_DAYS) {
      throw new Refusal(
        `With this many titles, advice can look ${Math.floor(MOST_TITLE_DAYS / world.titles.length)} days ahead at most.`,
      );
    }
    const advice = await withSimulator(context, world, simulationsFor(request), (simulator) =>
      advise(world, request, simulator),
    );
    return { ...advice, assumptions, caution, days: world.days };
  },
);

/** What a simulation of this warehouse would measure, and what it would assume. */
export const simulationAssumptions = operation(
  "work",
  z.object({ source: sourceInput }),
  (context, { source }) => loadWorld(context, source).assumptions,
);

/** The assumptions that a manager has set. */
export const assumed = operation("read", z.object({}), ({ db }) => readAssumed(db));

export const saveAssumptions = operation("write", z.object({ changes: changesInput }), ({ db, audit }, { changes }) => {
  const [old, now] = [readAssumed(db), assumedWith(db, changes)];
  writeAssumed(db, now);
  for (const name of Object.keys(changes).filter((own) => old[own] !== now[own])) {
    const { label, show } = fieldOf(name);
    audit(`Changed a simulation's assumption. ${label}: ${name in now ? show(now[name]) : "as estimated"}`);
  }
  return now;
});

export const checkScenario = operation("work", z.object({ scenario: z.unknown() }), (_, { scenario }) =>
  readScenario(scenario),
);

export const openScenario = operation("work", z.object({ file: fileInput }), (_, { file }) =>
  readJsonFile(file, readScenario),
);

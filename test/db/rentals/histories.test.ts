import { expect, onTestFinished, test } from "vitest";
import { eventsAfter } from "../../../db/rentals/feed.ts";
import { openDatabase } from "../../../db/storage/connection.ts";
import { factsOfRentals, replay } from "../../support/feed.ts";
import { dayActions } from "../../support/history/day-actions.ts";
import { fileActions } from "../../support/history/file-actions.ts";
import { floorActions } from "../../support/history/floor-actions.ts";
import { observe, openWorld, range } from "../../support/history/world.ts";

const STEPS = 700;
const FIRST_SEED = Number(process.env.TEST_SEED ?? 1);
const SEEDS = range(Number(process.env.TEST_HISTORIES ?? 2)).map((i) => FIRST_SEED + i);
const WEIGHTS = {
  approve: 5,
  nextDay: 5,
  ship: 4,
  giveBack: 7,
  replay: 4,
  scanAnything: 3,
  deliverLate: 2,
  changeAccount: 2,
  makeLabels: 2,
  importQueue: 2,
  importOldRentals: 2,
  importOldCopies: 2,
  scanAndUndo: 2,
  pickShort: 2,
  markShipped: 2,
  pack: 2,
};
const seen = new Set();

async function expectCautions({ desk, model, seen }) {
  const expected = model.lines
    .filter((line) => line.state === "to-pick")
    .map((line) => [line.reference, model.cautions(line, desk.today)])
    .filter(([, words]) => words.length > 0);
  const { lines } = await desk.call("cautions", { date: undefined });
  const found = lines.map(({ reference, caution }) => [
    reference,
    caution.match(/closed|paused|released|series|another|allows|allowance|label/g),
  ]);
  expect(Object.fromEntries(found)).toEqual(Object.fromEntries(expected));
  for (const word of expected.flatMap(([, words]) => words)) seen.add(`caution: ${word}`);
}

async function expectService({ desk, model }) {
  const left = model.rentals.filter((rental) => !model.isWaiting(rental));
  const { days } = await desk.call("service", { days: 400 });
  expect([days.reduce((sum, day) => sum + day.shipments, 0), days.at(-1).discsOut]).toEqual([
    left.length,
    left.filter((rental) => !rental.returned).length,
  ]);
}

test.each(SEEDS)(
  "months of late, repeated and reordered events and old files agree with a model of the rules (seed %i)",
  async (seed) => {
    const world = await openWorld(seed);
    const { desk, model } = world;
    const actions = { ...dayActions(world), ...floorActions(world), ...fileActions(world) };
    const lottery = Object.keys(actions).flatMap((name) => Array(WEIGHTS[name] ?? 1).fill(name));
    const db = openDatabase(desk.database);
    onTestFinished(() => db.close());
    for (const id of model.customers.keys()) await actions.importQueue(id);
    for (const step of range(STEPS)) {
      const action = world.any(lottery);
      try {
        await actions[action]();
        expect(observe(db)).toEqual(model.state());
        expect(replay(eventsAfter(db, 0, -1))).toEqual(factsOfRentals(db));
        await expectCautions(world);
        await desk.call("check");
        if (step % 10 === 0) await expectService(world);
      } catch (error) {
        const [stored, modelled] = [observe(db), model.state()].map((state) => Object.values(state).flat());
        const only = (rows, others) => rows.filter((row) => !others.includes(row)).join("; ");
        error.message = `Step ${step}, ${action}, on ${desk.today}: ${error.message}\nStored: ${only(stored, modelled)}\nModelled: ${only(modelled, stored)}`;
        throw error;
      }
    }
    for (const what of world.seen) seen.add(what);
  },
);

test("those histories were varied", () => {
  expect([...seen]).toEqual(
    expect.arrayContaining([
      ...["shipped", "swapped", "returned", "duplicate", "found", "label", "wrong-disc", "wrong-date", "unfit"],
      ...["another copy", "next choice", "approval of no discs", "old rentals", "old copies", "rentals file refused"],
      ...["markLost refused", "cancelShipment refused", "caution: paused", "caution: label"],
    ]),
  );
});

import { addDays, DAYS_A_MONTH } from "../dates.ts";
import { seededRandom, shuffle } from "../random.ts";
import { apportion, KeyedRandom } from "./sampling.ts";
import type { Scenario } from "./scenario.ts";
import type { World, WorldTitle } from "./world.ts";

/** The shift of the Zipf-Mandelbrot law, which keeps the top title's demand from being far above the second's. */
const ZIPF_SHIFT = 5;

/** T1 has the most lasting appeal. The catalog depends on the scenario alone, so advice on it holds for any seed. */
function makeTitles(scenario: Scenario): WorldTitle[] {
  const { titles, discs, startDate, warmUpDays, days, demandSkew, stockSkew, stockSpread, releaseBoost } = scenario;
  const random = new KeyedRandom(scenario.catalogSeed);
  const span = warmUpDays + days;
  const releases = Math.min(titles, Math.round((scenario.releasesPerMonth * span) / DAYS_A_MONTH));
  const turns = shuffle(
    Int32Array.from({ length: titles }, (_, i) => i),
    seededRandom(scenario.catalogSeed),
  );
  const drafts = Array.from(turns, (turn, i) => {
    const isNew = turn < releases;
    const appeal = (i + ZIPF_SHIFT) ** -demandSkew;
    return {
      id: `T${i + 1}`,
      name: `${isNew ? "New release" : "Title"} ${i + 1}`,
      releaseDate: isNew ? addDays(startDate, Math.floor(((turn + 0.5) * span) / releases) - warmUpDays) : null,
      series: null,
      discNumber: null,
      appeal,
      price: isNew ? scenario.releasePrice : scenario.discPrice,
      // A buyer stocks a release for a demand between its peak and what will last.
      stockShare:
        (appeal * (isNew ? Math.sqrt(releaseBoost) : 1)) ** stockSkew * random.factor("stock", i, stockSpread),
    };
  });
  const copies = apportion(
    discs,
    drafts.map((draft) => draft.stockShare),
  );
  return drafts.map(({ stockShare, ...title }, i) => ({ ...title, onShelf: copies[i] }));
}

export function worldOf(scenario: Scenario): World {
  return {
    ...scenario,
    plans: scenario.plans.map((plan) => ({ ...plan, id: plan.name })),
    titles: makeTitles(scenario),
    members: [],
    founders: scenario.customers,
  };
}

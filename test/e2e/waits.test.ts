import { expect, test } from "vitest";
import { addDays } from "../../core/dates.ts";
import { localDay } from "../../electron/runtime/machine.ts";
import { consoleWith } from "../support/console.ts";

test("a shift lead sees who waits, adopts balanced, and makes it the default", async () => {
  const { page, run, load, press, goTo, see, rows, button, open } = await consoleWith({
    queues: "customer_id,title_id\ndee,Z",
  });
  // Any seven days hold six shipping days.
  for (let ago = 7; ago > 0; ago--)
    for (const step of ["propose", "approve"]) run(step, "--date", addDays(localDay(), -ago));
  await goTo("Service");
  await rows("Waiting longest", (cells) => [cells[1], cells[3]]).toEqual([
    ["6", "Ask for more than 1 title, or buy “Zeta”."],
  ]);
  await open("Dée Test");
  await see("6 days");

  // The one copy is Ada's first choice and Dée's second, so `fair` sends it to Ada.
  load("titles", "title_id,title\nY,Ypsilon");
  load("queues", "customer_id,title_id\nada,Z\ndee,Y\ndee,Z");
  load("copies", "barcode,title_id\n005,Z");
  await page.reload();
  await goTo("Compare");
  await see(/^Choose “Shortest waits”: beside “Fewest disappointments”/);
  await press("Use it");
  await rows("Discs to send", (cells) => cells[4]).toEqual(["6"]);
  await press("Make it the default");
  await button("Make it the default").waitFor({ state: "detached" });
  expect(JSON.parse(run("default-algorithm", "--json"))).toEqual({ algorithm: "balanced" });

  await goTo("Settings");
  await page.getByLabel("Default algorithm").selectOption("stable");
  await press("Use it");
  await expect.poll(() => JSON.parse(run("propose", "--json")).algorithm).toBe("stable");

  await goTo("Simulate");
  await press("Assumptions");
  await page.getByLabel("In the post, each way").fill("3");
  await press("Save");
  await press("Run");
  await see("The history is thin");
  await see(/^(Keep|Choose) “/);
  expect(run("assumptions")).toContain("3 shipping days (from a manager)");
});

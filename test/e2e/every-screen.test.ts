import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SCREENS } from "../../core/screens.ts";
import { openConsole } from "../support/console.ts";
import { workAWeek } from "../support/demo-week.ts";
import { inspect, keyboardOn } from "../support/inspection.ts";

const TOUR_LIMIT_MS = 600_000;
/** Pictures show the demo as users get it. A smaller one is quicker to simulate. */
const DEMO_SIZE = process.env.TEST_PICTURES ? {} : { customers: 1000, titles: 100 };

async function tour(prepare) {
  const desk = await openConsole(prepare);
  const keys = keyboardOn(desk.page);
  /** Inspects the screen once it shows this text. */
  async function look(name, text) {
    if (text) await desk.page.getByText(text).filter({ visible: true }).first().waitFor({ timeout: 90_000 });
    await inspect(desk.page, name);
  }
  async function lookAtDialog(name, text) {
    await desk.page.getByRole("dialog").first().waitFor();
    await look(name, text);
    await keys.leave();
  }
  return { ...desk, ...keys, look, lookAtDialog };
}

test("with no data, every screen is accessible and fits", { timeout: TOUR_LIMIT_MS }, async () => {
  const { press, goTo, look, chooseFile, lookAtDialog } = await tour();
  await look("welcome", "Welcome to Rental Desk");
  await press("Import your files");
  for (const { id, label } of SCREENS.slice(1)) {
    await goTo(label);
    await look(`empty-${id}`);
  }
  await goTo("Data");
  await chooseFile("titles", "Film ID,Name,Year\n1,Made Up,2020\n2,,1999\n3,Invented,soon\n", "films.csv");
  await look("import", "Line 3");
  await press("Import the good rows only");
  await goTo("Today");
  await look("empty-today");
  await press("Who is at work?");
  await lookAtDialog("operator");
});

test("so is the way back from a damaged database", async () => {
  const { look } = await tour((home) => writeFileSync(join(home, "warehouse.db"), "damaged ".repeat(100)));
  await look("recovery", "cannot open its data");
});

test("a day can be worked by keyboard alone, on screens that are accessible and fit", {
  timeout: TOUR_LIMIT_MS,
}, async () => {
  const { page, press, enter, goTo, look, lookAtDialog, openFirstRow, leave } = await tour((home) =>
    workAWeek(home, DEMO_SIZE),
  );
  const focused = () => page.evaluate(() => document.activeElement.localName);
  await look("morning", "Propose the allocation");
  await press("Propose the allocation");
  await look("today", "Proven best");
  expect(await focused()).toBe("main");
  await press(/^Change/);
  await lookAtDialog("algorithms");
  await press("Choice");
  await openFirstRow();
  await look("why", "Leave out of this day");
  await enter(page.getByRole("button", { name: /^Pin /, disabled: false }).first());
  await look("override", "Apply");
  await press("Apply");
  await press(/^Overrides/);
  await look("overrides");
  await goTo("Compare");
  await look("compare", "One customer at a time");
  await press("Details");
  await look("compare-details", "Val(x)");

  await goTo("Today");
  await press(/^Approve \d/);
  await look("approve");
  await press("Approve");
  await look("pick-list", "Scan to ship");
  expect(await focused()).toBe("main");
  const barcodes = await page.getByRole("grid").locator("td:nth-child(2)").allTextContents();
  await press("Labels");
  await lookAtDialog("labels");
  await press("Split");
  await lookAtDialog("split", "1 of 2");
  await openFirstRow();
  await look("shipment", "Not on the shelf");
  await press("Not on the shelf");
  await lookAtDialog("short-pick", "Send this instead");
  await leave();
  await press("Scan to ship");
  await page.getByLabel(/^Scan a disc/).waitFor();
  await page.keyboard.type([...barcodes.slice(0, 3), barcodes[0], "12345", barcodes[3], ""].join("\n"));
  await look("scan", "Today's scans 6");
  await goTo("Out too long");
  await look("overdue");
  await openFirstRow();
  await lookAtDialog("lost");
});

test("so can the catalog, the record and the managers' screens", { timeout: TOUR_LIMIT_MS }, async () => {
  const { page, press, goTo, look, lookAtDialog, openFirstRow } = await tour((home) => workAWeek(home, DEMO_SIZE));
  async function visit(label) {
    await goTo(label);
    await look(label.toLowerCase().replace(" ", "-"));
  }
  await visit("Customers");
  await press("Keys and words");
  await lookAtDialog("keys");
  await press("Find");
  await page.keyboard.type("mar");
  await lookAtDialog("find", "List all");
  await openFirstRow();
  await look("customer", "Add a title");
  await press("Add a title");
  await lookAtDialog("add-to-queue");
  await press("Edit");
  await lookAtDialog("edit-customer");
  await press("Discs");
  await look("customer-discs");
  await visit("Titles");
  await openFirstRow();
  await look("title", "Add copies");
  await press("Add copies");
  await lookAtDialog("add-copies");

  await visit("Simulate");
  await press("Assumptions");
  await lookAtDialog("assumptions");
  await press("Add an alternative");
  await lookAtDialog("alternative");
  await press("Run");
  await look("simulated", /^Each run$/);
  await press("Details");
  await look("simulated-details", "Val(x)");
  await press("What to buy");
  await press("Advise");
  await look("advice", "Idle stock");
  await visit("Plan ahead");
  await press("Plan");
  await look("planned", "The best possible");
  await press("Clearing the queues");
  await press("Count the days");
  await look("cleared", "With nobody getting worse");

  for (const label of ["Service", "History", "Audit log", "Data", "Settings"]) await visit(label);
  await goTo("Backups");
  await press("Back up now");
  await look("backups", "Made by hand");
  await press("Restore");
  await lookAtDialog("restore", "In the backup");
});

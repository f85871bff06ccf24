import { join } from "node:path";
import Database from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { consoleWith } from "../support/console.ts";
import { picture, scanWith } from "../support/page.ts";

/** Holds the database's write lock, as a long approval or import does. Returns a function that lets it go. */
function lock(home) {
  const db = new Database(join(home, "warehouse.db")).exec("BEGIN IMMEDIATE");
  onTestFinished(() => db.close());
  return () => db.exec("ROLLBACK");
}

test("a scan that has to wait shows as pending at once, survives a reload, and counts once", async () => {
  const { page, press, goTo, see, home, rows } = await consoleWith({}, "propose", "approve");
  await press("Scan to ship");
  const unlock = lock(home);
  await page.keyboard.type("001\n002");
  await page.keyboard.press("Control+i");
  await see("Pending: 002");
  await picture(page, "pending");
  await page.reload();
  await see("Pending: 002");
  await goTo("Today");
  await see("2 scans are waiting to be saved: 001, 002.");
  unlock();
  await goTo("Scan");
  await rows("Scans", (cells) => `${cells[1]} ${cells[2]}`).toEqual(["002 Shipped", "001 Shipped"]);
});

test("a job goes on when its screen is left, and the list of jobs has its progress and its file", async () => {
  const { page, press, goTo, see, home, download } = await consoleWith({}, "propose", "approve");
  await press("Labels");
  const unlock = lock(home);
  await press("Orders as CSV");
  await page.keyboard.press("Escape");
  await goTo("Customers");
  await press("Jobs 1 running");
  await page.getByRole("region", { name: "Orders" }).getByRole("button", { name: "Cancel" }).waitFor();
  await picture(page, "jobs");
  unlock();
  await see(/Made orders-.*csv/);
  expect(String(await download("Save the file"))).toContain("Ada Test");
});

test("a scan on another screen is neither typed into a field nor presses a button, and can be taken from there", async () => {
  const { page, press, goTo, see, open, run, button } = await consoleWith({}, "propose", "approve");
  await button("Another wave").focus();
  await scanWith(page, "001");
  await see("This scan was not taken: 001.");
  await goTo("Customers");
  await open("Ada Test");
  await press("Edit");
  await scanWith(page, "002", "Tab");
  await page.getByRole("dialog").getByText("These 2 scans were not taken: 001, 002.").waitFor();
  expect(await page.getByLabel("Name", { exact: true }).inputValue()).toBe("Ada Test");
  await picture(page, "stray-scans");
  await page.keyboard.press("Escape");
  await page.reload();
  await press("Take as going out");
  await see("2 discs to ship");
  expect(run("audit-log").match(/Proposed|Changed/g)).toEqual(["Proposed"]);

  await goTo("Titles");
  await page.getByRole("searchbox").first().focus();
  await scanWith(page, "003");
  await press("Search for it");
  expect(await page.getByRole("searchbox").first().inputValue()).toBe("003");
});

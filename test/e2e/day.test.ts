import { readSheet } from "read-excel-file/node";
import { extractText } from "unpdf";
import { expect, test } from "vitest";
import { commandLineIn } from "../support/cli.ts";
import { openConsole } from "../support/console.ts";
import { FILES } from "../support/warehouse.ts";

async function importFiles({ press, chooseFile, see }) {
  await press("Import your files");
  for (const [kind, content] of Object.entries(FILES)) {
    await chooseFile(kind, content);
    await press("Import");
    await see(`Imported ${kind}.csv`);
  }
}

test("a shift lead works a day, from the files to the pick list", async () => {
  const desk = await openConsole();
  const { page, press, goTo, see, rows, download } = desk;
  const proposed = () => rows("Discs to send", ([customer, title]) => `${customer.split(" ")[0]} ${title}`);
  await importFiles(desk);

  await press("Go to Today");
  await press("Propose the allocation");
  await rows("Discs to send").toEqual([
    ["Ada Test ada", "Beta", "A-2", "2nd", "–", "1"],
    ["Ben Test ben", "Alpha", "A-10", "1st", "–", "0"],
    ["Cy Test cy", "Gamma", "B-1", "2nd", "–", "1"],
    ["Cy Test cy", "Delta", "A-9", "3rd", "–", "1"],
  ]);
  await see("Proven best");
  await press("Bin");
  await proposed().toEqual(["Ada Beta", "Cy Delta", "Ben Alpha", "Cy Gamma"]);
  await press(/^Get nothing/);
  await rows("Get nothing").toEqual([["Dée Test dee", "Nothing on their queue is in stock", "1", "1"]]);

  await press("Compare algorithms");
  await rows("Algorithms", (cells) => cells[1]).toEqual(["4", "4", "4", "4", "4", "4", "4", "4", "3", "3"]);
  expect(await page.locator(".recharts-line").count()).toBe(10);
  const scores = page.getByRole("columnheader", { name: /^Val/ });
  expect(await scores.count()).toBe(0);
  await press("Details");
  await expect.poll(() => scores.count()).toBe(2);
  await page.getByRole("radio", { name: /One customer at a time/ }).check();
  await press(/^Worse off/);
  await rows("Customers under One customer at a time, as listed").toEqual([["Ben Test ben", "1st Alpha", "nothing"]]);
  await press("Adopt: One customer at a time, as listed");
  await proposed().toEqual(["Ada Alpha", "Cy Gamma", "Cy Delta"]);

  await page.getByRole("gridcell", { name: "Gamma" }).click();
  await press("Pin Alpha");
  await rows("Who is affected").toEqual([
    ["Cy Test cy", "3rd Delta", "1st Alpha", "Better off"],
    ["Ada Test ada", "1st Alpha", "2nd Beta", "Worse off"],
  ]);
  await page.getByLabel("Reason").fill("Promised on the phone");
  await press("Apply");
  await proposed().toEqual(["Ada Beta", "Cy Pinned Alpha", "Cy Gamma"]);

  await page.getByRole("gridcell", { name: "Beta" }).click();
  await press("Pin Alpha");
  await see("pinned for somebody else");
  await press("Back");
  await press("Leave out of this day");
  await press("Apply");
  await proposed().toEqual(["Cy Pinned Alpha", "Cy Gamma"]);
  await press(/^Overrides/);
  await rows("Overrides", (cells) => cells[1]).toEqual(["Promised on the phone", "none given"]);
  await press("Undo: Leave out Ada Test");

  await press("Approve 3 discs");
  await press("Approve");
  await rows("Pick list", (cells) => cells[1]).toEqual(["002", "001", "003"]);
  const csv = await download("CSV");
  expect(csv.toString()).toContain("A-10,001,A,Alpha,cy,Cy Test");
  expect((await readSheet(await download("Excel"))).map((row) => row[0])).toEqual(["bin", "A-2", "A-10", "B-1"]);
  expect((await extractText(new Uint8Array(await download("Pick list as PDF")))).text[0]).toContain("Page 1 of 1");

  await press("Another wave");
  await press("Discard");
  await rows("Pick list", (cells) => cells[1]).toEqual(["002", "001", "003"]);
  await press("The day before");
  await press("Propose the allocation");
  await see("This day has passed");

  await page.reload();
  await goTo("History");
  await page.getByRole("gridcell", { name: "One customer at a time, as listed" }).click();
  await see("Approved with 1 override");
  expect(await download("CSV")).toEqual(csv);
  expect(commandLineIn(desk.home)("check").status).toBe(0);
});

test("bad files are explained, and a proposal that the data has overtaken is not approved", async () => {
  const desk = await openConsole();
  const { page, press, goTo, see, chooseFile, button } = desk;
  await importFiles(desk);
  await goTo("Today");
  await press("Propose the allocation");
  await see("Proven best");

  await goTo("Data");
  await chooseFile("copies", "SKU,title_id,status\n001,A,damaged\n005,Q,shelf\n", "stock.csv");
  await see("stock.csv, line 1: no column was found for barcode");
  expect(await button("Import").isDisabled()).toBe(true);
  await page.getByLabel(/^barcode/).selectOption("SKU");
  await see("Line 3: title_id “Q” is not among the titles");
  await press("Import the good rows only");
  await see("1 updated, 1 bad row left out");

  await goTo("Today");
  await see("The data has changed since this proposal");
  await press("Approve 4 discs");
  await press("Approve");
  await see("for Ben Test (ben): no copy is left on the shelf");
  await page.getByRole("dialog").getByRole("button", { name: "Propose again" }).click();
  await button("Approve 3 discs").waitFor();
});

test("the demo is apart from real data, and its long table works by keyboard", async () => {
  const { page, press, see, rows } = await openConsole();
  await press("Explore the demo");
  await see("Its people and titles are made up");
  await press("Propose the allocation");
  const table = page.getByRole("grid");
  await table.getByRole("gridcell").first().waitFor();
  const count = Number(await table.getAttribute("aria-rowcount"));
  expect(count).toBeGreaterThan(500);
  expect(await table.getByRole("row").count()).toBeLessThan(60);

  await table.press("End");
  const last = table.locator(`[aria-rowindex="${count}"] .id`);
  const id = await last.textContent();
  await table.press("Enter");
  await page.getByRole("dialog").getByText(`Customer ${id}`).waitFor();
  await page.keyboard.press("Escape");
  await page.keyboard.press("/");
  await page.keyboard.type(id, { delay: 60 }); // Quicker keys would be a scanner's.
  await rows("Discs to send", ([customer]) => customer.endsWith(id)).toSatisfy(
    (found) => found.length > 0 && found.every(Boolean),
  );

  await page.setViewportSize({ width: 1024, height: 640 });
  const mark = await page.locator(".demo-mark").boundingBox();
  expect(mark.y + mark.height, "the demo's mark shows in the smallest window").toBeLessThanOrEqual(640);
  expect(await page.locator(".sidebar nav").evaluate((nav) => nav.scrollHeight - nav.clientHeight)).toBe(0);

  await press("Leave the demo");
  await see("Welcome to Rental Desk");
});

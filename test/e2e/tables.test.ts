import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { openConsole } from "../support/console.ts";
import { workAWeek } from "../support/demo-week.ts";

const collator = new Intl.Collator("en", { numeric: true, sensitivity: "base", ignorePunctuation: true });
/** These are sorted by what they mean, and not by their words. */
const BY_MEANING = ["Today", "State", "That morning", "Why", "Discs a month"];
/** The host compares text letter by letter, so only the first letter is sure to agree with a collator. */
const comparable = (cell) => (/^[A-Z]?[\d\W]*$/.test(cell) ? cell : cell.match(/[\p{L}\d]/u)[0]);

/** Sorts the table by each header in turn, and holds its export to that order, to its count and to its first row. */
async function tryTable({ page, saveBy }, label) {
  const table = page.locator(`table[aria-label="${label}"]`);
  const foot = table.locator("xpath=../following-sibling::*[contains(@class, 'table-foot')]");
  await foot.getByText(/^[1-9][\d,]* rows?/).waitFor();
  const headers = await table.locator("th button").allTextContents();
  expect(headers.length, label).toBeGreaterThan(1);
  for (const header of headers) {
    const cell = table.getByRole("columnheader", { name: header, exact: true });
    await cell.getByRole("button").click();
    await table.and(page.locator(":not(.outdated)")).waitFor();
    const count = Number((await foot.locator("> strong").textContent()).replace(/\D/g, ""));
    const file = await saveBy(() => foot.getByRole("button", { name: "Export", exact: true }).click());
    const rows = parse(file, { bom: true, columns: true });
    expect(rows.length, `${label} by ${header}`).toBe(count);
    if (!(header in rows[0]) || BY_MEANING.includes(header)) continue;
    const cells = rows
      .map((row) => row[header])
      .filter(Boolean)
      .map(comparable);
    const sign = (await cell.getAttribute("aria-sort")) === "descending" ? -1 : 1;
    const compare = (a, b) => (Number.isNaN(a - b) ? collator.compare(a, b) : a - b);
    expect(cells, `${label} by ${header}`).toEqual(cells.toSorted((a, b) => sign * compare(a, b)));
    const id = rows[0].Id ?? rows[0]["Customer id"];
    if (id) expect(await table.locator("tbody tr:has(td)").first().textContent()).toContain(id);
  }
}

test("every table sorts by each of its columns, counts its rows, and exports what it shows", {
  timeout: 600_000,
}, async () => {
  const desk = await openConsole((home) => workAWeek(home, { customers: 400, titles: 40 }));
  const { page, press, goTo, see } = desk;
  const openFirstRow = () => page.getByRole("grid").locator("tr.active td").first().click();
  await press("Propose the allocation");
  await tryTable(desk, "Discs to send");
  await press(/^Get nothing/);
  await tryTable(desk, "Get nothing");
  await goTo("Compare");
  await page.getByText("When every algorithm has finished").waitFor({ state: "detached" });
  await see("Bold is best");
  await page.locator(".working").waitFor({ state: "detached" });
  await tryTable(desk, "Algorithms");

  for (const [screen, label] of [
    ["Customers", "Customers"],
    ["Titles", "Titles"],
    ["Out too long", "Discs out too long"],
    ["Audit log", "Audit log"],
    ["Settings", "Plans"],
    ["History", "Approved days"],
  ]) {
    await goTo(screen);
    await tryTable(desk, label);
  }
  await openFirstRow();
  await tryTable(desk, "Pick list");
  await goTo("Service");
  await press("Worst served");
  await tryTable(desk, "Worst served");
  await goTo("Scan");
  await press("Returns");
  await tryTable(desk, "Scans");

  await goTo("Titles");
  await page.getByLabel("Show").selectOption("Most wanted");
  await see(/rows match$/);
  await openFirstRow();
  await tryTable(desk, "Copies");
  await press("Who wants it");
  await tryTable(desk, "Who wants it");
  await openFirstRow();
  await press("Days and reasons");
  await tryTable(desk, "Approved days");
  await goTo("Customers");
  await page.getByLabel("Show").selectOption("With an empty queue");
  await see(/rows match$/);
  await tryTable(desk, "Customers");
});

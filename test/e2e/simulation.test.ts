import { expect, test } from "vitest";
import { openConsole } from "../support/console.ts";
import { SMALL_SCENARIO } from "../support/worlds.ts";

test("a manager opens a scenario, compares alternatives, and gets a purchase list", async () => {
  const { page, press, goTo, see, rows, download, button } = await openConsole();
  async function openFile(scenario) {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press("Open a file")]);
    await chooser.setFiles({
      name: "mine.json",
      mimeType: "application/json",
      buffer: Buffer.from(JSON.stringify(scenario)),
    });
  }
  await press("Import your files");
  await goTo("Simulate");
  await press("Edit the scenario");
  await openFile({ discs: -1 });
  await see("mine.json: discs must be a whole number from 0 to 10,000,000.");
  await openFile(SMALL_SCENARIO);
  await expect.poll(() => page.getByLabel("Customers", { exact: true }).inputValue()).toBe("150");
  await page.getByLabel("Discs", { exact: true }).fill("250");
  expect(JSON.parse(await download("Save as a file"))).toMatchObject({ ...SMALL_SCENARIO, discs: 250 });
  await press("Use it");

  await press("Remove: Most first choices");
  await press("Add an alternative");
  await page.getByLabel("More stock, %").fill("100");
  await press("Save");
  await press("Details");
  await page.getByLabel("Runs", { exact: true }).fill("100");
  await press("Run");
  await button("Cancel").waitFor();
  await goTo("Titles");
  await goTo("Simulate");
  await button("Jobs 1 running").waitFor();
  await press("Cancel");
  await button("Jobs").waitFor();
  await page.getByLabel("Runs", { exact: true }).fill("5");
  await press("Details");
  await press("Run");
  await rows("Alternatives", (cells) => cells[3]).toEqual([
    expect.stringMatching(/^[\d,]+ ± [\d,]+$/),
    expect.any(String),
    expect.stringMatching(/% less$/),
  ]);
  expect(await page.locator(".recharts-line").count()).toBe(6);
  const scores = page.getByRole("columnheader", { name: /^Val/ });
  expect(await scores.count()).toBe(0);
  await press("Details");
  await expect.poll(() => scores.count()).toBe(2);
  expect((await download("Each run")).toString().trim().split("\r\n")).toHaveLength(1 + 3 * 5);

  await press("What to buy");
  await page.getByLabel("Budget", { exact: true }).fill("20");
  await press("Advise");
  await see("20 discs");
  await see(/for \$[\d,]+\.\d\d$/);
  expect((await download("Export")).toString()).toMatch(
    /title_id,title,copies_owned,copies_to_buy,cost,skips_saved,currency\r\nT\d+,.*,USD\r\n/,
  );
  await press("Simulate with these");
  await button("Edit: Fewest disappointments; 20 discs bought").waitFor();
});

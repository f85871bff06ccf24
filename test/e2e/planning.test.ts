import { expect, test } from "vitest";
import { openConsole } from "../support/console.ts";

test("a manager plans the next days, clears the queues, and proposes a first day", async () => {
  const { page, press, goTo, see, rows, download } = await openConsole();
  await press("Explore the demo");
  await goTo("Plan ahead");
  await see("every disc is back the next day");
  await page.getByLabel("Days", { exact: true }).fill("3");
  await press("Plan");
  const within = expect.stringMatching(/^(Within|The best)/);
  await rows("Plans", (cells) => cells[2]).toEqual(["The best possible", within, within]);
  await rows("Schedule", (cells) => cells.slice(1).join()).toContainEqual(expect.stringContaining("day 1"));
  expect((await download("CSV: All days at once")).toString()).toMatch(
    /day,customer_id,name,title_id,title,first_rank\r\n1,C\d+,/,
  );

  await press("Clearing the queues");
  await press("Count the days");
  await see("With nobody getting worse than their 3rd choice");
  await rows("Titles that take longest").toSatisfy((found) => found.length > 3);

  await press("The next days");
  await press("Propose day 1: As queues move up");
  await press("Propose");
  await press("Go to Today");
  await see("A plan's first day");
  await press("Compare algorithms");
  await rows("Algorithms", (cells) => cells.at(-1)).toEqual([...Array(9).fill("Adopt"), "Proposed", "Adopt"]);
});

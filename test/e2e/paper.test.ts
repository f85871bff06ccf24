import { join } from "node:path";
import { expect, test } from "vitest";
import { consoleWith } from "../support/console.ts";
import { filesWithBins, pagesOf } from "../support/paper.ts";

const picture = (page, name) =>
  process.env.TEST_PICTURES && page.screenshot({ path: join(process.env.TEST_PICTURES, `${name}.png`) });

/** Returns a function that presses a button and gives the text that went to the print dialog, which is not opened. */
async function watchPrinting({ page, press }) {
  await page.evaluate(() => {
    const blobs = new Map();
    const createUrl = URL.createObjectURL;
    URL.createObjectURL = (blob) => {
      const url = createUrl(blob);
      blobs.set(url, blob);
      return url;
    };
    Object.defineProperty(navigator, "pdfViewerEnabled", { value: true });
    Object.defineProperty(HTMLIFrameElement.prototype, "contentWindow", {
      get() {
        return { print: async () => (window.printed = [...new Uint8Array(await blobs.get(this.src).arrayBuffer())]) };
      },
    });
  });
  return async (name) => {
    await page.evaluate(() => delete window.printed);
    await press(name);
    await expect.poll(() => page.evaluate(() => "printed" in window), { timeout: 20_000 }).toBe(true);
    return (await pagesOf(await page.evaluate(() => window.printed))).join();
  };
}

test("a list is split among pickers, and printed with its labels", async () => {
  const desk = await consoleWith(filesWithBins(["A-2", "A-9", "A-10", "B-1", "C-1"]), "propose", "approve");
  const { page, press, goTo, see, rows, download, load, run } = desk;
  const printed = await watchPrinting(desk);
  const namesIn = (text) => text.match(/Name \d/g).join(", ");
  expect(await printed("Print list")).toContain("5 discs");

  await press("Split");
  await page.getByLabel("Pickers", { exact: true }).fill("3");
  await rows("Parts", (cells) => cells.slice(0, 3).join(", ")).toEqual([
    "1 of 3, A-2 to A-9, 2",
    "2 of 3, A-10 to B-1, 2",
    "3 of 3, C-1, 1",
  ]);
  await picture(page, "paper-walks");
  expect(namesIn(await printed("Print list, part 2 of 3"))).toBe("Name 3, Name 4");
  await press("Labels, part 2 of 3");
  expect(namesIn(await printed("Print labels"))).toBe("Name 3, Name 4");

  load("customers", "customer_id,name,address1,address2\nc4,Name 4,9 New Road,-");
  await see("1 label is out of date");
  await picture(page, "paper-changed");
  expect(namesIn(await printed("Reprint changed"))).toBe("Name 4");
  expect(namesIn(await printed("Print again"))).toBe("Name 4");
  await page.getByLabel("Raw orders").check();
  expect(String(await download("Orders as CSV"))).toContain("9 New Road,-,");
  await page.getByRole("dialog", { name: "Address labels" }).getByRole("button", { name: "Close" }).click();

  await page.getByLabel("Split", { exact: true }).selectOption("bins");
  await page.getByLabel("From bin").fill("A-9");
  await page.getByLabel("To bin").fill("A-2");
  await press("CSV, bins A-9 to A-2");
  await see("Bin A-9 comes after bin A-2");
  await press("Done");
  await page.getByLabel("To bin").fill("A");
  await picture(page, "paper-bins");
  expect(namesIn((await pagesOf(await download("Pick list as PDF, bins A-9 to A"))).join())).toBe("Name 2, Name 3");
  await press("Close");

  run("scan", "ship", "5");
  await see("Unshipped only");
  await picture(page, "paper-toolbar");

  await goTo("Titles");
  await desk.open("Film 1");
  await press("Add copies");
  expect(await printed("Add and print labels")).toContain("Film 1");
  await picture(page, "paper-copies");
});

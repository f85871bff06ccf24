import { expect, test } from "vitest";
import { barcodesOn } from "../support/barcodes.ts";
import { consoleWith } from "../support/console.ts";
import { FILES } from "../support/warehouse.ts";

test("a burst of scans, however each one ends, gives a record for each, and the field keeps its focus", async () => {
  const numbers = Array.from({ length: 51 }, (_, i) => 100 + i);
  const table = (header, row) => [header, ...numbers.map(row)].join("\n");
  const { page, press, goTo, see, rows, run, load } = await consoleWith(
    {
      copies: `${table("barcode,title_id,bin", (n) => `${n},A,A-1`)}\nspare,A,B-1`,
      customers: `${table("customer_id,name,address1,city", (n) => `c${n},Customer ${n},1 Way,Town`)}\nlate,Late,,`,
      queues: table("customer_id,title_id", (n) => `c${n},A`),
    },
    "propose",
    "approve",
  );
  await page.evaluate(() => {
    const { start } = OscillatorNode.prototype;
    window.heard = [];
    OscillatorNode.prototype.start = function (when) {
      window.heard.push(this.frequency.value);
      start.call(this, when);
    };
  });
  await press("Scan to ship");
  const { keyboard } = page;
  const field = page.getByLabel(/^Scan a disc/);
  const hasFocus = () => field.evaluate((input) => input === document.activeElement);
  const endings = [["Enter"], ["Tab"], ["Enter", "Enter"], ["Control+m", "Control+j"], ["Enter", "Tab"]];
  await field.waitFor();
  for (const n of numbers.slice(0, 50)) {
    await keyboard.type(String(n));
    for (const key of endings[n % endings.length]) await keyboard.press(key);
  }
  await see("1 disc to ship");
  await page.getByRole("button", { name: "Today's scans 50" }).waitFor();
  expect(await hasFocus()).toBe(true);

  const sounds = new Set();
  async function scan(barcode, banner) {
    await page.evaluate(() => window.heard.splice(0));
    await keyboard.type(`${barcode}\n`);
    await page.getByRole("heading", { name: banner }).waitFor();
    sounds.add(await page.evaluate(() => window.heard.join()));
  }
  await scan("100", "Duplicate: Alpha");
  await scan("nonsense", "Unknown: nonsense");
  await scan("spare", "Swapped in: Alpha");
  await press("Undo the scan of spare");
  await see("Copy spare is as it was");
  expect(await hasFocus()).toBe(true);
  await page.getByRole("button", { name: "Sound on" }).focus();
  await scan("150", "Shipped: Alpha");
  await see("No disc is waiting to leave");

  await goTo("Titles");
  await goTo("Scan");
  await page.getByLabel("Scan a disc that is going out").waitFor();

  load("queues", "customer_id,title_id\nlate,A");
  await press("Returns");
  await scan("100", "Returned: Alpha");
  await see("1 customer is waiting for it");
  await rows("Scans", (cells) => cells.slice(1, 3)).toEqual([["100", "Returned"]]);
  expect([...sounds].filter(Boolean)).toHaveLength(5);
  expect(run("export", "copies").match(/,out\n/g)).toHaveLength(50);
  run("check");
});

test("scans that cannot be saved are kept, across a reload, until they can be", async ({ skip }) => {
  const { page, press, goTo, see, rows } = await consoleWith({}, "propose", "approve");
  skip(await page.evaluate(() => "desk" in window), "A page cannot break Electron's bridge.");
  await press("Scan to ship");
  await see("4 discs to ship");
  await page.evaluate(() => {
    window.fetch = () => Promise.reject(new Error("down"));
  });
  await page.keyboard.type("001\n");
  await see("1 scan is not saved yet");
  await page.getByRole("alert").nth(1).waitFor();
  await page.keyboard.type("002\n");
  await see("2 scans are not saved yet");
  await page.reload();
  await goTo("Scan");
  await rows("Scans", (cells) => cells.slice(1, 3).join(" ")).toEqual(["002 Shipped", "001 Shipped"]);
});

test("a short pick gets another copy and then the next choice, and the list, the labels and the reasons follow", async () => {
  const { page, press, goTo, see, rows, open, download, run } = await consoleWith(
    { copies: `${FILES.copies}009,A,C-1\n`, queues: "customer_id,title_id\nada,A\nada,B\nben,Z\nben,G\n" },
    "propose",
  );
  const listed = () => rows("Pick list", (cells) => `${cells[1]} ${cells[2]}`);
  await press("Who is at work?");
  await page.keyboard.type("Test Operator\n", { delay: 80 });
  await see("1 customer gets a disc with no address to post it to: Ben Test");
  await open("Gamma");
  await see("None in stock.");
  await press("Done");
  await press("Approve 2 discs");
  await press("Approve");

  await open("Alpha");
  await press("Damaged");
  await see("Another copy is on the shelf");
  await press("Send this instead");
  await listed().toEqual(["003 Gamma", "009 Alpha"]);
  await expect.poll(() => page.evaluate(() => document.activeElement.ariaLabel)).toBe("Pick list");
  await open("Alpha");
  await press("Not on the shelf");
  await see("The best that is in stock is their 2nd choice");
  await page.getByLabel("Reason").fill("Bin was empty");
  await press("Send this instead");
  await listed().toEqual(["002 Substitute Beta", "003 Gamma"]);
  expect((await barcodesOn(await download("Pick list as PDF"))).map((code) => code.text)).toEqual(["002", "003"]);
  await press("Labels");
  expect((await barcodesOn(await download("Labels as PDF"))).map((code) => code.text.slice(-4))).toEqual([
    "-1-1",
    "-1-2",
  ]);
  await press("Close");

  await open("Gamma");
  await press("Cancel this shipment");
  await page.keyboard.press("Escape");
  await press("Cancel this shipment");
  await page.getByRole("dialog").getByRole("button", { name: "Cancel the shipment" }).last().click();
  await listed().toEqual(["002 Substitute Beta"]);
  await press("Mark all as shipped");
  await press("Mark as shipped");
  await see("Marked 1 disc as shipped");
  await open("Beta");
  await see("In place of “Alpha”, whose copy was not on the shelf");
  await press("Done");

  await goTo("Audit log");
  await page.getByRole("searchbox").fill("empty");
  await rows("Audit log", (cells) => [cells[1], cells[3]]).toEqual([["Test Operator", "Bin was empty"]]);
  expect(run("export", "queues")).toBe("customer_id,title_id,position\nada,A,1\nben,Z,1\nben,G,2\n");
});

test("a queue is edited by keyboard and by drag, and new copies come with their labels", async () => {
  const { page, press, goTo, see, rows, open, button, download, run } = await consoleWith({
    rentals: "barcode,customer_id,shipped_on,returned_on\n002,cy,2020-01-06,2020-01-10\n",
  });
  const queue = () => rows("Queue", (cells) => `${cells[0]} ${cells[1]}`);
  await goTo("Customers");
  await page.getByRole("searchbox").fill("cy");
  await rows("Customers", (cells) => cells[0]).toEqual(["Cy Test"]);
  await open("Cy Test");

  await button("Move Alpha").focus();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  await queue().toEqual(["1 Gamma", "2 Delta", "3 Alpha"]);
  await button("Move Delta").dragTo(button("Move Gamma"));
  await queue().toEqual(["1 Delta", "2 Gamma", "3 Alpha"]);
  await page.getByLabel("Tie Alpha with the title above").check();
  await press("Add a title");
  await press("Add Beta at the top");
  await press("Done");
  await see("It has been sent to them before");
  await page.getByLabel("Send Beta again").check();
  await press("Remove Delta");
  await see("Saved: removed “Delta”");
  await press("Undo");
  await expect
    .poll(() => run("export", "queues"), { timeout: 10_000 })
    .toContain("cy,B,1,1\ncy,D,2,0\ncy,A,3,0\ncy,G,3,0\n");

  await press("Pause");
  await page.getByLabel("Paused until").fill("2999-01-01");
  await press("Save");
  await see("Paused until 1 Jan 2999");

  await page.getByRole("link", { name: "Delta" }).click();
  await press("Add copies");
  await page.getByLabel("How many").fill("2");
  expect((await barcodesOn(await download("Add and save labels"))).map((code) => code.text)).toEqual(["005", "006"]);
  await rows("Copies", (cells) => cells.slice(0, 2).join(" ")).toEqual(["004 A-9", "005 A-9", "006 A-9"]);
});

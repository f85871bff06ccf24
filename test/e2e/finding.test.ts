import { expect, test } from "vitest";
import { consoleWith } from "../support/console.ts";
import { scanWith } from "../support/page.ts";
import { FILES } from "../support/warehouse.ts";

const members = { customers: `${FILES.customers}12,Member 12,1 Way,3756,one\n3756,Member 3756,2 Way,10001,one\n` };
/** Quicker keys would be a scanner's. */
const BY_HAND = { delay: 60 };

const heading = (page) => expect.poll(() => page.getByRole("heading", { level: 1 }).textContent(), { timeout: 20_000 });

async function find(page, text) {
  await page.getByRole("navigation").waitFor();
  await page.keyboard.press("Control+k");
  await page.getByRole("combobox", { name: "Find" }).waitFor();
  await page.keyboard.type(`${text}\n`);
  await page.getByRole("combobox", { name: "Find" }).waitFor({ state: "detached" });
}

test("a search opens the customer who was typed, even if Enter comes before the answer", async () => {
  const { page, goTo, rows, see } = await consoleWith(members);
  await goTo("Customers");
  await see("7 rows");
  await page.route("**/call", (route) => setTimeout(() => route.continue().catch(() => {}), 300));
  await page.keyboard.press("/");
  await page.keyboard.type("Member 3756", BY_HAND);
  await page.waitForTimeout(BY_HAND.delay);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await heading(page).toBe("Member 3756");
  await page.goBack();
  await rows("Customers", (cells) => cells.slice(0, 3)).toEqual([
    ["Member 3756", "3756", "Exact name"],
    ["Member 12", "12", "Name and postcode 3756"],
  ]);
  await see("2 rows match");
});

test("the palette finds customers, titles, barcodes, orders, screens and actions", async () => {
  const { page, rows, see, button, press } = await consoleWith(members);
  await find(page, "Member 3756");
  await heading(page).toBe("Member 3756");
  await find(page, "gamm");
  await heading(page).toBe("Gamma");
  await find(page, "approve");
  await see("This day has no proposal to approve.");
  await find(page, "propose");
  await button("Approve 4 discs").waitFor();
  await find(page, "approve");
  await press("Approve");
  const reference = await page.getByText(/^R\d{8}-1-2$/).textContent();

  await page.keyboard.press("Control+k");
  await scanWith(page, "002");
  await heading(page).toBe("Beta");
  await rows("Copies", (cells) => [cells[0], cells[3]]).toEqual([["002", "Ada Test ada"]]);
  await find(page, reference);
  await rows("Pick list", (cells) => cells[1]).toEqual(["004"]);
  await find(page, "restore");
  await heading(page).toBe("Backups");
  await find(page, "add a customer");
  await page.getByRole("dialog", { name: "Add a customer" }).waitFor();
});

test("keys go from Scan to any screen, and ? lists them unless it is part of a barcode", async () => {
  const { page, see, rows } = await consoleWith({}, "propose", "approve");
  await see("Scan to ship");
  await page.keyboard.press("Control+3");
  await heading(page).toBe("Scan out");
  await scanWith(page, "?01");
  await rows("Scans", (cells) => cells[1]).toEqual(["?01"]);
  await page.keyboard.press("?");
  await page.getByRole("dialog", { name: "Keys and words" }).getByText("Ctrl+Shift+F").waitFor();
  await page.keyboard.press("Escape");
  await page.keyboard.type("001\n");
  await see("Shipped: Alpha");
  await page.keyboard.press("Control+1");
  await see("Mark all as shipped");
  await page.keyboard.press("Control+Shift+F");
  await heading(page).toBe("Titles");
});

test("back, forward and reload keep the screen, the day, the tab, the search, the order and the row", async () => {
  const many = Array.from({ length: 300 }, (_, i) => `m${i},Member ${i},,,one`).join("\n");
  const { page, goTo, press, see, button } = await consoleWith({ customers: FILES.customers + many });
  await press("The day after");
  await button("Back to today").waitFor();
  await goTo("Customers");
  await page.getByRole("searchbox").fill("member");
  await see("300 rows match");
  await press("Id");
  const table = page.getByRole("grid");
  await page.locator('[aria-busy="false"] [aria-sort="ascending"]').waitFor();
  await table.press("End");
  await table.getByText("m299").waitFor();
  await table.press("Enter");
  await press("Discs");

  for (const move of [() => page.reload(), () => page.goBack().then(() => page.goForward())]) {
    await move();
    await heading(page).toBe("Member 299");
    await see("They have not been sent a disc yet.");
  }
  await press("Customers");
  await table.getByText("m299").waitFor();
  await page.reload();
  await table.getByText("m299").waitFor();
  expect(await page.getByRole("searchbox").inputValue()).toBe("member");
  await page.keyboard.press("Enter");
  await heading(page).toBe("Member 299");
  await goTo("Today");
  await button("Back to today").waitFor();
});

test("a customer's link holds no key, and opens in another tab and in the palette", async ({ skip }) => {
  const { page, press, see, url } = await consoleWith({ customers: `${FILES.customers}a&b/#1 é,Odd Id,,,one` });
  skip(!url, "The desktop program has one window, and no key.");
  await find(page, "Odd Id");
  await page.evaluate(() => addEventListener("copy", (event) => (window.copied = event.clipboardData.getData("text"))));
  await press("Copy link");
  await see("The link is copied.");
  const link = await page.evaluate(() => window.copied);
  expect(link + (await page.content())).not.toContain("token=");

  const [tab] = await Promise.all([
    page.context().waitForEvent("page"),
    page.evaluate((own) => open(own, "_blank", "noopener"), link),
  ]);
  await heading(tab).toBe("Odd Id");
  await tab.reload();
  await heading(tab).toBe("Odd Id");
  await page.keyboard.press("Control+1");
  await find(page, link.replace(/^[^#]*/, "https://another-computer.test/"));
  await heading(page).toBe("Odd Id");
});

test("an address that names nothing real opens what it can", async () => {
  const { page, see } = await consoleWith({});
  const open = (place) => page.evaluate((own) => location.assign(`#${own}`), place);
  await open("screen=nowhere&date=2026-02-30&tab=x");
  await see("Nothing is proposed for today yet");
  await open("screen=customers&by=-nothing&show=x");
  await see("5 rows");
  await open("screen=customers&id=gone");
  await see("No customer has the id “gone”.");
  await page.reload();
  await see("No customer has the id “gone”.");
});

test("an email that cannot be one is queried once, and can still be saved", async () => {
  const { page, press, see, run } = await consoleWith({});
  await find(page, "ada");
  await press("Edit");
  await page.getByLabel("Email").fill("ada.example.com");
  await press("Save");
  await see("This cannot be an email address");
  expect(run("export", "customers")).not.toContain("ada.example.com");
  await press("Save anyway");
  await see("Check the email");
});

test("an account is closed from the palette, once its customer is open, and the log says so in words", async () => {
  const { page, press, see } = await consoleWith(members, "propose", "approve");
  await find(page, "close account");
  await page.getByLabel("Show").waitFor();
  await find(page, "close or reopen");
  await see("Open the customer first");
  await find(page, "ada");
  await press("Discs");
  expect(await page.evaluate(() => document.activeElement.textContent)).toContain("Discs");
  await find(page, "close or reopen");
  await see("Id ada · 1 Sample Street");
  await see("They still have 1 disc out");
  await press("Close the account");
  await page.getByRole("dialog").waitFor({ state: "detached" });
  await find(page, "audit log");
  await see("Changed customer Ada Test (ada): closed the account");
});

test("a button that is greyed out says why, and settings that are not saved are not lost", async () => {
  const { page, goTo, see, button } = await consoleWith({});
  await button("Step 2: Approve").click({ force: true });
  await see("Propose first.");
  await button("Step 1: Propose").click();
  await button("Approve 4 discs").waitFor();
  await goTo("Settings");
  await page.getByLabel("Currency of prices").selectOption("GBP");
  await goTo("Titles");
  await see("settings are not saved");
  await goTo("Settings");
  await button("Save").click();
  await see(/^Saved$/);
  await find(page, "add a title");
  await page.getByLabel("Price of a copy, GBP").waitFor();
});

import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { consoleWith } from "../support/console.ts";
import { picture } from "../support/page.ts";
import { FILES } from "../support/warehouse.ts";

const files = {
  copies: `${FILES.copies}005,A,Z-1\n`,
  customers: "customer_id,name,address1,city\nada,Ada Test,1 Way,Town\nben,Ben Test,2 Way,Town\ncy,Cy Test,3 Way,Town",
  queues: "customer_id,title_id\nada,A\nben,B\ncy,G",
};
test("a change after approval is told wherever the disc could go on, with a way to cancel or reprint", async () => {
  const { page, press, see, run, load, download, button } = await consoleWith(files, "propose", "approve");
  run("labels", "--out", "labels.pdf");
  load("customers", "customer_id,name,address1,active\nada,Ada Test,9 New Road,yes\nben,Ben Test,2 Way,no");
  await see("2 discs need a look before they leave");
  await picture(page, "cautions-today");
  await press("Mark all as shipped");
  await page.getByRole("dialog").getByRole("button", { name: "Review all 2" }).click();
  await picture(page, "cautions-review");
  await press("Reprint the label");
  expect((await download("Labels as PDF")).toString("latin1", 0, 4)).toBe("%PDF");
  await page.keyboard.press("Escape");
  await button("Reprint the label").waitFor({ state: "detached" });
  await press("Done");
  await picture(page, "cautions-ship");
  await press("Go back");

  await press("Scan to ship");
  await page.keyboard.type("002\n");
  await see("The customer has a closed account.");
  await button("Cancel the shipment").waitFor();
  await picture(page, "cautions-scan");
  await press("Cancel the shipment");
  await page.getByRole("dialog").getByRole("button", { name: "Cancel the shipment" }).click();
  await see("Copy 002 is as it was");
  expect(run("export", "copies")).toContain("002,B,A-2,shelf");
});

test("the label in hand stays until Escape, and its disc can be reported as not on the shelf", async () => {
  const { page, press, see, run } = await consoleWith(files, "propose", "approve");
  const label = await page.getByText(/^R\d{8}-1-2$/).textContent();
  await press("Scan to ship");
  await page.keyboard.type(`${label}\n002\n`);
  await see("Wrong disc: Beta");
  await see("copy 001 from bin A-10");
  await picture(page, "label-in-hand");
  await press("Not on the shelf");
  await see("Another copy is on the shelf.");
  await press("Send this instead");
  await see("copy 005 from bin Z-1");
  await page.getByRole("dialog").waitFor({ state: "detached" });
  await page.keyboard.press("Escape");
  await page.keyboard.type("002\n");
  await see("Shipped: Beta");
  expect(run("export", "copies")).toContain("001,A,A-10,missing");
});

test("an open console tells of a failed backup, and of a restore from the command line", async () => {
  const { page, press, goTo, see, run, home } = await consoleWith(files);
  const folder = join(home, "warehouse.db.backups");
  run("backup", "--out", "saved.db");
  rmSync(folder, { recursive: true });
  writeFileSync(folder, "a file in the folder's way");
  run("propose");
  await see("The daily backup failed.");
  await picture(page, "backup-failed");
  rmSync(folder);
  await press("Back up now");
  await page.getByText("The daily backup failed.").waitFor({ state: "detached" });

  run("restore", "saved.db");
  await see("The warehouse is restored from saved.db.");
  await see("Nothing is proposed for today yet");
  await goTo("Backups");
  await press("Check the records");
  await see("Everything is in order.");
});

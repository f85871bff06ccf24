import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { consoleWith, openConsole } from "../support/console.ts";
import { smallWarehouse } from "../support/warehouse.ts";
import { workbookOf } from "../support/workbooks.ts";

test("a workbook, a file with no header and one customer's list are settled in the preview", async () => {
  const { page, press, goTo, see, chooseFile, download, run } = await consoleWith({});
  await goTo("Data");
  await chooseFile(
    "titles",
    workbookOf({
      Films: [
        ["Film ID", "Name", "Year"],
        ["H", "<b>Made-up</b>", 2020],
      ],
    }),
    "films.xlsx",
  );
  await see("<b>Made-up</b>");
  await press("Import");
  await see("Imported films.xlsx: 1 added");

  await chooseFile("copies", "010,H,C-1\n");
  await press("It has no header");
  await press("Import");
  await see("Imported copies.csv: 1 added");

  await chooseFile("queues", "Date,Name,Year\n2026-01-01,<b>Made-up</b>,2020\n2026-01-01,Unheard Of,soon\n");
  await page.getByLabel("Whose list is it?").fill("eve");
  await press(/^Eve Test/);
  await see("Line 3: year “soon” has no four-digit year");
  expect((await download("Save the bad rows")).toString()).toContain("2026-01-01,Unheard Of,soon");
  await press("Import the good rows only");
  await see("1 bad row left out");
  expect(run("export", "queues")).toContain("eve,H,1\n");
});

test("the console notices work done from the command line, and goes back to a backup", async () => {
  const { press, goTo, see, run, button } = await consoleWith({}, "propose");
  await goTo("Backups");
  await press("Back up now");
  await see("Made by hand");
  await goTo("Today");
  await button("Approve 4 discs").waitFor();
  run("approve");
  await button("Scan to ship").waitFor();

  await goTo("Backups");
  await button("Restore").first().click();
  await press("Restore the backup");
  await button("Approve 4 discs").waitFor();
  expect(run("backups")).toContain("before-restore");
});

test("a database that will not open can be restored from the console", async () => {
  const backup = readFileSync((await (await smallWarehouse()).call("backUp")).out);
  const { page, press, see } = await openConsole((home) =>
    writeFileSync(join(home, "warehouse.db"), backup.subarray(3000)),
  );
  await see("Rental Desk cannot open its data");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), press("Restore from a file")]);
  await chooser.setFiles({ name: "saved.db", mimeType: "application/octet-stream", buffer: backup });
  await press("Restore the backup");
  await see("restored from saved.db");
  await press("Propose the allocation");
  await see("Approve 4 discs");
});

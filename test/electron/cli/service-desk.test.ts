import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { commandLineIn } from "../../support/cli.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { FILES, MONDAY } from "../../support/warehouse.ts";

test("the service desk's commands print what the manual says", () => {
  const home = scratchFolder();
  const attempt = (...args) => commandLineIn(home)(...args, "--date", MONDAY);
  function json(...args) {
    const { status, stdout, stderr } = attempt(...args, "--json");
    expect(status, stderr).toBe(0);
    return stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  }
  for (const [kind, file] of Object.entries({
    ...FILES,
    rentals: "barcode,customer_id,shipped_on\n001,eve,2026-02-01",
  })) {
    writeFileSync(join(home, "table.csv"), file);
    json("import", kind, "table.csv");
  }
  expect(attempt("overdue").stdout).toContain("eve,Eve Test");
  expect(json("problem", "001", "--kind", "wrong-disc", "--replace")).toMatchObject([
    { barcode: "001", customer: "eve", kind: "wrong-disc" },
  ]);
  expect(json("problems")).toMatchObject([{ problems: 1, titles: [{ id: "A" }] }]);
  expect(json("lost", "001", "--undo")).toMatchObject([{ customer: "eve" }]);
  expect(json("scan", "return", "001", "--damaged")).toMatchObject([{ outcome: "returned" }, { outcome: "damaged" }]);
  expect(json("stocktake", "--bin", "A-2", "004", "zz")).toMatchObject([
    { unseen: ["002"], misplaced: ["004"], recordedOut: [], unknown: ["zz"] },
  ]);
  expect(json("stocktake", "--bin", "A-2", "--discard")).toEqual([{ discarded: 2 }]);
  json("hold", "B", "--copies", 1);
  json("pause", "--customer", "cy", "--from", MONDAY, "--until", "2026-03-09");
  expect(json("propose")).toMatchObject([{ shipments: 0 }]);
  json("approve");
  expect(json("waits")[0].customers.map(({ id }) => id)).toEqual(["ada", "ben", "dee"]);
  expect(json("relabel", "002", "102")).toMatchObject([{ old: "002", barcode: "102" }]);
  expect(json("merge", "titles", "Z", "D")).toMatchObject([{ from: "Z", into: "D" }]);
  expect(attempt("delete", "copies", "003", "--dry-run").stdout).toBe(
    "A dry run. Nothing was changed.\nThe copy 003 is deleted.\n",
  );
  expect(json("export-customer", "--customer", "ada")).toMatchObject([{ customer: { name: "Ada Test" } }]);
  expect(json("erase", "--customer", "ada")).toMatchObject([{ customer: "ada", isPurged: true }]);
  const [latest] = json("imports");
  expect(json("undo-import", latest.id)).toMatchObject([{ kept: [{ id: "001" }] }]);
  for (const wrong of [
    ["problem", "001"],
    ["pause", "--customer", "cy"],
    ["scan", "ship", "001", "--damaged"],
    ["simulate", "--assume", "postDays"],
  ])
    expect(attempt(...wrong).status, wrong.join(" ")).toBe(2);
  json("check");
});

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { COMPARED_METHODS } from "../../../core/matching/algorithms.ts";
import { commandLineIn } from "../../support/cli.ts";
import { scratchFolder } from "../../support/scratch.ts";
import { FILES, MONDAY } from "../../support/warehouse.ts";
import { SMALL_SCENARIO } from "../../support/worlds.ts";

function folderWith(files, env) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const run = commandLineIn(folder, env);
  function json(...args) {
    const { status, stdout, stderr } = run(...args, "--json", "--date", MONDAY);
    expect([status, stderr.replace(/^Warning: .*\n/gm, "")]).toEqual([0, ""]);
    return stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  }
  return { folder, run, json };
}

test("works a day, far from Greenwich and in another locale", () => {
  const { folder, run, json } = folderWith(FILES, { TZ: "Pacific/Honolulu", LC_ALL: "tr_TR.UTF-8" });
  for (const kind of Object.keys(FILES))
    expect(json("import", kind, kind)).toMatchObject([{ updated: 0, unchanged: 0, rejected: [] }]);
  expect(json("propose")).toMatchObject([
    { algorithm: "fair", shipments: 4, profile: [1, 2, 1], skips: 3, value: { 1: "16", 4: "1218" } },
  ]);
  const compared = json("compare");
  expect(new Set(compared.map((answer) => answer.algorithm)).size).toBe(9);
  expect(compared.some((answer) => "assignments" in answer)).toBe(false);
  expect(json("override", "--customer", "ada", "--pin", "A")[0].assignments[0]).toEqual({
    customer: "ada",
    title: "A",
    rank: 1,
  });
  expect(json("override", "--customer", "ada", "--clear")[0].shipments).toBe(4);
  expect(json("approve")).toMatchObject([{ shipments: 4 }]);
  json("pick-list", "--format", "pdf", "--out", "picks.pdf");
  expect(readFileSync(join(folder, "picks.pdf"), "latin1")).toMatch(/^%PDF/);
  expect(run("export", "rentals").stdout).toContain(",001,ben,2026-03-02,\n");
  expect(run("check").status).toBe(0);
});

test("works the floor", () => {
  const { folder, run, json } = folderWith(FILES);
  for (const kind of Object.keys(FILES)) json("import", kind, kind);
  expect(json("propose")[0].warnings).toEqual([expect.stringContaining("no address")]);
  json("approve");
  const outcomes = (...args) => json("scan", ...args).map(({ barcode, outcome }) => `${barcode} ${outcome}`);
  expect(outcomes("ship", "001", "001", "1")).toEqual(["001 shipped", "001 duplicate", "1 unknown"]);
  expect([outcomes("return", "001"), outcomes("undo", "001")]).toEqual([["001 returned"], ["001 undone"]]);
  expect(json("short-pick", "002", "--no-substitute", "--operator", "Test Operator")).toMatchObject([
    { substitute: null },
  ]);
  expect(json("cancel", "R20260302-1-2", "--reason", "Asked")).toEqual([{ cancelled: 1, cautions: [] }]);
  json("labels", "--sheet", "4x6", "--out", "labels.pdf");
  json("orders", "--only-unshipped", "--out", "orders.csv");
  expect(readFileSync(join(folder, "orders.csv"), "utf8").match(/R\d+-1-\d/g)).toEqual(["R20260302-1-4"]);
  expect(json("ship")).toEqual([{ shipped: 1, cautions: [expect.stringMatching(/Cy Test.*no address/)] }]);
  expect(json("lost", "003")).toEqual([{ barcode: "003", customer: "cy", cautions: [] }]);
  expect(run("why", "--customer", "ada", "--date", MONDAY).stdout).toContain(
    "1st  Alpha: The only copy on the shelf went to Ben Test",
  );
  expect(run("audit-log").stdout).toContain("Test Operator,shortPick,");
  expect(run("check").status).toBe(0);
});

test("simulates a scenario file by every algorithm, with no database", () => {
  const { folder, run, json } = folderWith({ "small.json": JSON.stringify(SMALL_SCENARIO) });
  const results = json("simulate", "--scenario", "small.json", "--seed", "3");
  expect(results.map(({ algorithm, k }) => [algorithm, k])).toEqual(
    COMPARED_METHODS.map(({ algorithm, k }) => [algorithm, k]),
  );
  expect(results[0].worstSkips).toHaveLength(50);
  expect(
    json("advise", "--scenario", "small.json", "--discs", "5", "--out", "buy.csv")[0].savings.advice.mean,
  ).toBeGreaterThan(0);
  expect(readFileSync(join(folder, "buy.csv"), "utf8")).toContain("copies_to_buy");
  expect(JSON.parse(run("scenario").stdout)).toMatchObject({ customers: 2000, titles: 150, discs: 5000 });
  expect(existsSync(join(folder, "warehouse.db"))).toBe(false);
});

test("plans market files by each model", () => {
  const market = { titles: [{ id: "A", copies: 1 }], customers: [{ id: "c1", queue: ["A"], dayValues: [[1], [5]] }] };
  const { json } = folderWith({ "m.json": JSON.stringify(market) });
  const sent = [{ customer: "c1", title: "A" }];
  expect(json("plan", "m.json", "m.json", "--model", "static", "--days", "2")[1]).toMatchObject({
    days: [[], sent],
    value: "5",
    bound: "5",
  });
  expect(json("plan", "m.json", "--model", "online", "--days", "2", "--algorithm", "fair")).toMatchObject([
    { days: [sent, []], value: "1", bound: "5" },
  ]);
  expect(json("plan", "m.json", "--model", "makespan", "--top", "1")).toMatchObject([
    { days: [sent], value: "1", bound: "1" },
  ]);
});

test("backs up and restores, and saves bad rows", () => {
  const { folder, run, json } = folderWith({ ...FILES, "bad.csv": "A,Renamed\nB,\n" });
  for (const kind of Object.keys(FILES)) json("import", kind, kind);
  const before = run("export", "titles").stdout;
  expect(before).toContain("A,Alpha");
  json("backup", "--out", "saved.db");
  json("import", "titles", "bad.csv", "--no-header", "--skip-bad-rows", "--rejected", "mend.csv");
  expect(readFileSync(join(folder, "mend.csv"), "utf8")).toContain(
    "line,problem,title_id,title\r\n2,title is empty,B,",
  );
  expect(run("export", "titles").stdout).toContain("A,Renamed");
  expect(run("backup", "--out", "warehouse.db").stderr).toContain("is the database");
  json("restore", "saved.db");
  json("restore", "saved.db", "--db", "elsewhere.db");
  expect([run("export", "titles").stdout, run("export", "titles", "--db", "elsewhere.db").stdout]).toEqual([
    before,
    before,
  ]);
});

test("solves market files with no database, and prints nothing if one is bad", () => {
  const market = { titles: [{ id: "A", copies: 1 }], customers: [{ id: "c1", queue: ["A"] }] };
  const { folder, run, json } = folderWith({ "good.json": `\uFEFF${JSON.stringify(market)}`, "bad.json": "{" });
  expect(json("solve", "good.json", "good.json", "--algorithm", "stable").map((answer) => answer.shipments)).toEqual([
    1, 1,
  ]);
  expect(run("solve", "good.json", "bad.json")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("bad.json is not valid JSON"),
  });
  expect(existsSync(join(folder, "warehouse.db"))).toBe(false);
});

test.each([
  [1, "bad.csv, line 3: title is empty.", "import titles bad.csv"],
  [1, "--map FIELD=COLUMN", "import plans bad.csv"],
  [1, "Cannot read none.csv: there is no such file", "import titles none.csv"],
  [1, "There is no database at", "propose"],
  [2, "unknown command", "frobnicate"],
  [2, "Allowed choices are", "propose --algorithm best"],
  [2, "must be from 0 to 8", "solve bad.csv --algorithm max-weight --k 9"],
  [2, "--k goes with", "propose --k 2"],
  [2, "is not a date", "approve --date 2026-02-30"],
  [2, "either a shipment or --wave", "cancel"],
  [2, "Give a budget", "advise --preset paper"],
  [1, "days must be a whole number from 1 to 730", "simulate --preset paper --days 0"],
  [2, "takes --top", "plan bad.csv --model makespan --days 3"],
  [2, "from 1 to 366", "plan bad.csv --model static --days 0"],
  [2, "exactly one of", "override --customer ada --skip --clear"],
])("exits with %i and says “%s”: %s", (status, cause, line) => {
  const { run } = folderWith({ "bad.csv": "title_id,title\n1,One\n2,\n" });
  expect(run(...line.split(" "))).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(cause) });
});

import { expect, test } from "vitest";
import { connect, smallWarehouse } from "../../../support/warehouse.ts";

const reasonsOf = ({ rejected }) => rejected.map(({ line, reason }) => `${line}: ${reason}`);
const queueOf = async (desk, customer) => (await desk.call("customer", { customer })).queue.map((title) => title.id);

test("a file with no header is asked about, and then read in the usual order or by number", async () => {
  const desk = connect();
  const content = "7;Seven, the Film;1995\n8;Eight;\n";
  expect(await desk.load("titles", content)).toMatchObject({ imported: false, question: { about: "header" } });
  expect(await desk.load("titles", content, { hasHeader: false })).toMatchObject({ added: 2 });
  await desk.load("titles", "Nine\t9\n", { hasHeader: false, map: { title: "1", title_id: "2" } });
  expect(await desk.exported("titles")).toContain('7,"Seven, the Film",1995,,,,,,\n8,Eight,,,,,,,\n9,Nine,,,,,,,\n');
});

test("every row is accounted for, also those above the header, a header again and a total", async () => {
  const report = await connect().load(
    "plans",
    "Plans of March\n\nplan_id,max_out\na,1\nplan_id,max_out\nb,2\nb,2\nTotal,3\n",
  );
  expect(report).toMatchObject({ rows: 4, added: 2, unchanged: 1, rejected: [{ line: 8 }] });
  expect(report.notes).toEqual([
    expect.stringContaining("1 row was skipped"),
    expect.stringContaining("is repeated on 1 line"),
  ]);
});

test("columns chosen by hand are remembered for files with the same header, and only after an import", async () => {
  const desk = connect();
  const map = { title_id: "SKU", title: "Label + Part" };
  await desk.load("titles", "SKU,Label,Part\n1,One,a", { map, dryRun: true });
  const unmapped = { imported: false, question: { message: expect.stringContaining("no column was found") } };
  expect(await desk.load("titles", "SKU,Label,Part\n1,One,a")).toMatchObject(unmapped);
  await desk.load("titles", "SKU,Label,Part\n1,One,a", { map });
  expect(await connect(desk.database).load("titles", "sku;label;part\n2;Two;b")).toMatchObject({
    added: 1,
    sample: { title: "Two b" },
  });
  expect(await desk.load("titles", "SKU,Label\n3,Three")).toMatchObject(unmapped);
});

test.each([
  [["02/03/26"], "has no four-digit year"],
  [["24/05/2026", "05/24/2026", "02/03/2026"], "the file has dates in both orders"],
])("the dates %j are asked about", async (dates, cause) => {
  const desk = connect();
  const content = ["title_id,title,release_date", ...dates.map((date, i) => `${i},T,${date}`)].join("\n");
  expect(await desk.load("titles", content, { skipBadRows: true })).toMatchObject({
    imported: false,
    question: { message: expect.stringContaining(cause) },
  });
  await desk.load("titles", content, { dateOrder: "day-first", skipBadRows: true });
  expect(await desk.exported("titles")).toContain(",2026-03-02,");
});

test("ids that a spreadsheet has damaged point to their likely match, and are never merged", async () => {
  const desk = await smallWarehouse({ copies: "barcode,title_id\n00003001,A\n9780000000002,A\n77,A\n" });
  const rentals = ["3001", "9.78E+12", "77.0", "0077", "12"].map((barcode) => `${barcode},ada,2026-01-05`);
  expect(reasonsOf(await desk.load("rentals", ["barcode,customer_id,shipped_on", ...rentals].join("\n")))).toEqual([
    "2: barcode “3001” is not among the copies; it may be “00003001”",
    expect.stringMatching(/has rounded.*it may be “9780000000002”$/),
    expect.stringContaining("it may be “77”"),
    expect.stringContaining("it may be “77”"),
    "6: barcode “12” is not among the copies",
  ]);
  const stock = "barcode,title_id\n3001,B\n";
  expect(await desk.load("copies", stock)).toMatchObject({
    imported: false,
    hasSimilarIds: true,
    rejected: [{ reason: expect.stringContaining("“00003001”") }],
  });
  expect(await desk.load("copies", `${stock}00003001,A\n`, { dryRun: true })).toMatchObject({
    added: 1,
    unchanged: 1,
    rejected: [],
  });
  expect(await desk.load("copies", stock, { newIds: true })).toMatchObject({ added: 1, imported: true });
});

const FILMS = "title_id,title,year\nA,Amélie,2001\nB,Solaris,1972\nG,Solaris,2002\nD,Ocean's Made-up,\nZ,1917,2019\n";

test.each([
  [
    "Letterboxd's watchlist",
    "Date,Name,Year,Letterboxd URI\n2026-01-02,Solaris,2002,x\n2026-01-03,AMELIE,2001,x\n2026-01-04,1917,2019,x\n",
  ],
  [
    "a Letterboxd list",
    "Letterboxd list export v7\nDate,Name,Tags,URL,Description\n2026-01-02,Mine,,x,\n\nPosition,Name,Year,URL,Description\n1,Solaris,2002,x,\n2,Amélie,2001,x,\n3,1917,2019,x,\n",
  ],
  [
    "IMDb's list",
    "Position,Const,Title,Original Title,Title Type,Year\n30,tt3,1917,x,Movie,2019\n10,tt1,Solaris,x,Movie,2002\n20,tt2,Amélie,x,Movie,2001\n",
  ],
])("%s becomes one customer's queue", async (_, content) => {
  const desk = await smallWarehouse({ titles: FILMS });
  expect((await desk.load("queues", content)).question.about).toBe("customer");
  await desk.load("queues", content, { customer: "eve" });
  expect(await queueOf(desk, "eve")).toEqual(["G", "A", "Z"]);
});

test("titles that do not match are listed, not guessed", async () => {
  const desk = await smallWarehouse({ titles: FILMS });
  const content = "Name,Year\nSolaris,\nAmélie,2004\nAmelia,2001\nOcean’s Made-up,1999\n";
  expect(reasonsOf(await desk.load("queues", content, { customer: "eve", skipBadRows: true }))).toEqual([
    "2: “Solaris” could be any of B (1972), G (2002)",
    "3: “Amélie” (2004) is not among the titles; that name has only A (2001)",
    "4: “Amelia” (2001) is not among the titles; it may be A, “Amélie” (2001)",
  ]);
  expect(await queueOf(desk, "eve")).toEqual(["D"]);
});

test("the bad rows come as a file that imports once mended, without losing the rest of a queue", async () => {
  const desk = await smallWarehouse();
  const content = "customer_id;title_id\nada;G\neve;B\neve;Q\neve;A\n";
  const { rejectedFile } = await desk.load("queues", content, { skipBadRows: true, withRejectedFile: true });
  const text = Buffer.from(rejectedFile.bytes).toString();
  expect(text).toBe(
    "\uFEFFline,problem,customer_id,title_id\r\n3,,eve,B\r\n4,title_id “Q” is not among the titles,eve,Q\r\n5,,eve,A\r\n",
  );
  await desk.load("queues", text.replace(",eve,Q", ",eve,Z"));
  expect(await queueOf(desk, "eve")).toEqual(["B", "Z", "A"]);
});

test("past a limit it says which", async () => {
  const desk = await smallWarehouse({
    titles: ["title_id,title\nA,a\nB,b\nG,g\nD,d\nZ,z", ...Array.from({ length: 10_001 }, (_, i) => `${i},T`)].join(
      "\n",
    ),
  });
  const longQueue = ["title_id", ...Array.from({ length: 10_001 }, (_, i) => i)].join("\n");
  expect(reasonsOf(await desk.load("queues", longQueue, { customer: "eve" }))).toEqual([
    "10002: a queue can have 10,000 titles at most",
  ]);
  expect(reasonsOf(await desk.load("titles", `title_id,title\nx,${"x".repeat(1001)}`))[0]).toContain(
    "longer than 1,000 characters",
  );
  await expect(desk.load("titles", `title_id,title\nx,${"x".repeat(2 ** 21)}`)).rejects.toThrow(
    "line 2: the row is longer than 1 MiB",
  );
  await expect(desk.load("titles", `title_id,title\nx,"${"x\n".repeat(2 ** 20)}`)).rejects.toThrow(
    "a quote may be opened and never closed",
  );
  await expect(desk.load("titles", Buffer.alloc(60_000_002, "\n"))).rejects.toThrow("60,000,000 rows at most");
  // Memory that is never written is never really taken.
  const huge = (bytes) => ({ name: "huge", bytes: new Uint8Array(bytes + 1) });
  await expect(desk.call("importTable", { kind: "titles", file: huge(2 ** 30) })).rejects.toThrow(
    "larger than the 1,024 MiB",
  );
  await expect(desk.call("solveMarket", { file: huge(500 * 2 ** 20), method: { algorithm: "fair" } })).rejects.toThrow(
    "larger than the 500 MiB",
  );
});

test.each(["'; DROP TABLE titles; --", '" OR * NEAR(a', "%", "\\", "-contact:", "<b>bold</b>"])(
  "%s is only text, to store and to search for",
  async (text) => {
    const desk = await smallWarehouse();
    await desk.call("saveRecord", { kind: "titles", id: "A", cells: { title: text } });
    await desk.propose();
    expect((await desk.lines()).map((line) => line.titleName)).toContain(text);
    const page = { search: text, offset: 0, limit: 9 };
    expect((await desk.call("customers", page)).rows).toEqual([]);
    expect((await desk.call("auditLog", page)).total).toBe(1);
    expect((await desk.lines(page)).map((line) => line.titleName)).toEqual([text]);
    expect((await desk.call("titles", page)).rows.map((title) => title.name)).toEqual([text]);
  },
);

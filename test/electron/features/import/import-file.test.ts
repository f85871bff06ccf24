import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { TABLE_KINDS } from "../../../../core/catalog/fields.ts";
import { connect, demoWarehouse, FILES, smallWarehouse } from "../../../support/warehouse.ts";

const rowsOf = async (desk, kind) => (await desk.exported(kind)).trim().split("\n").slice(1);

describe("a file as people save it", () => {
  const clean = 'title_id,title,year\n007,"Amélie, l’été",2001\n8,Null,\n';
  test.each([
    ["clean", clean],
    ["with a byte-order mark", `\uFEFF${clean}`],
    ["in UTF-16", iconv.encode(clean, "utf-16le", { addBOM: true })],
    ["in UTF-16 with no mark", iconv.encode(clean, "utf-16be")],
    ["in Windows-1252", iconv.encode(clean, "windows-1252")],
    ["with CR LF", clean.replaceAll("\n", "\r\n")],
    ["with CR", clean.replaceAll("\n", "\r")],
    ["with semicolons", "sep=;\ntitle_id;title;year\n007;Amélie, l’été;2001\n8;Null;NULL"],
    ["with tabs", "title_id\ttitle\tyear\n007\tAmélie, l’été\t2001.0\n8\tNull\t\\N\n"],
    [
      "under a heading, with gaps and other names",
      'Our films\n\n,Film ID, Name ,Notes,Release Year\n,007, "Amélie, l’été",x,2001\n,,,,\n,8,Null\n',
    ],
  ])("%s", async (_, content) => {
    const desk = connect();
    await desk.load("titles", content);
    expect(await rowsOf(desk, "titles")).toEqual(['007,"Amélie, l’été",2001,,,,,,', "8,Null,,,,,,,"]);
  });

  test("a guessed encoding is said, and another can be chosen", async () => {
    const desk = connect();
    const content = iconv.encode("title_id,title\n1,Łódź\n", "windows-1250");
    expect((await desk.load("titles", content, { dryRun: true })).notes[0]).toContain("Windows-1252");
    await desk.load("titles", content, { encoding: "windows-1250" });
    expect(await rowsOf(desk, "titles")).toEqual(["1,Łódź,,,,,,,"]);
  });

  test.each([
    [
      iconv.encode("title_id,title\n1,One\n2,Брат\n", "windows-1251"),
      "line 3: the text is neither UTF-8 nor Western European",
    ],
    [Buffer.concat([Buffer.from("title_id,title\n1,Amélie\n2,"), Buffer.of(0xe9)]), "line 3: the file is partly UTF-8"],
  ])("text that Windows-1252 would garble is asked about", async (content, cause) => {
    const { imported, question } = await connect().load("titles", content);
    expect([imported, question.message]).toEqual([false, expect.stringContaining(cause)]);
  });

  test("first and last names are joined", async () => {
    const desk = connect();
    await desk.load("customers", "customer_id,first_name,last_name,address2,active\n1,Ada,Test,NULL,f\n");
    expect(await rowsOf(desk, "customers")).toEqual(["1,Ada Test,,,,,,,,,0,,,,,"]);
  });
});

describe("dates", () => {
  const titles = (...dates) => `title_id,title,release_date\n${dates.map((date, i) => `${i},T,"${date}"`).join("\n")}`;
  const stored = async (desk) => (await rowsOf(desk, "titles")).map((row) => row.split(",")[3]);

  test.each([
    [["2026-03-02 23:59:00.000", "2026/3/2", "20260302", "2026-03-02T23:30:00-08:00"], new Array(4).fill("2026-03-02")],
    [
      ["2-Mar-2026", "March 2, 2026", "46083.5"],
      ["2026-03-02", "2026-03-02", "2026-03-02"],
    ],
    [
      ["02/03/2026 4:57", "24.05.2026"],
      ["2026-03-02", "2026-05-24"],
    ],
    [
      ["3/2/2026", "5/24/2026 1:00 PM"],
      ["2026-03-02", "2026-05-24"],
    ],
  ])("%j", async (dates, expected) => {
    const desk = connect();
    await desk.load("titles", titles(...dates));
    expect(await stored(desk)).toEqual(expected);
  });

  test("that could be read either way are asked about", async () => {
    const desk = connect();
    const { imported, question } = await desk.load("titles", titles("2026-01-01", "02/03/2026"));
    expect([imported, question.about, await stored(desk)]).toEqual([false, "date-order", []]);
    await desk.load("titles", titles("02/03/2026"), { dateOrder: "month-first" });
    expect(await stored(desk)).toEqual(["2026-02-03"]);
  });
});

describe("bad input", () => {
  test.each([
    ["plans", "plan_id,max_out\nx,1\ny,two", "max_out “two” is not a whole number"],
    ["plans", "plan_id,max_out,max_per_month\nx,1,\ny,1,1.000", "“1.000” could be 1000 or 1"],
    ["titles", "title_id,title\nx,X\ny,", "title is empty"],
    ["titles", "title_id,title\nx,X\nx,Other", "also on line 2"],
    [
      "titles",
      "title_id,title,series\nx,X,\ny,Good, the Bad,",
      "if title or series has a comma in it, it needs quotes",
    ],
    ["titles", "title_id,title,release_date\nx,X,\ny,Y,2026-02-30", "is not a date"],
    ["titles", "title_id,title,release_date\nx,X,24/05/2026\ny,Y,05/24/2026", "not a real date when read day-first"],
    ["copies", "barcode,title_id\nx,A\ny,Q", "title_id “Q” is not among the titles"],
    ["copies", "barcode,title_id\nx,A\n9.78E+12,A", "a spreadsheet has rounded"],
    ["customers", "customer_id,name,plan_id\nx,X,\ny,Y,gold", "plan_id “gold” is not among the plans"],
    ["queues", "customer_id,title_id\neve,A\neve,A", "already on the queue of customer eve, on line 2"],
    [
      "rentals",
      "barcode,customer_id,shipped_on\n001,ada,2026-01-01\n001,ben,2026-01-02",
      "still out with Ada Test (ada)",
    ],
    [
      "rentals",
      "barcode,customer_id,shipped_on,returned_on\n001,ada,2026-01-01,\n002,ben,2026-01-05,2026-01-02",
      "before it was shipped",
    ],
  ])("in %s, names line 3 and changes nothing: %j", async (kind, content, reason) => {
    const desk = await smallWarehouse();
    const before = [await desk.exported(kind), await desk.call("status")];
    expect(await desk.load(kind, content)).toMatchObject({
      imported: false,
      rejected: [{ line: 3, reason: expect.stringContaining(reason) }],
    });
    expect([await desk.exported(kind), await desk.call("status")]).toEqual(before);
    expect(await desk.load(kind, content, { skipBadRows: true })).toMatchObject({
      imported: true,
      added: 1,
      rejectedCount: 1,
    });
  });

  test("lines are counted as an editor does, past blank lines and cells of several lines", async () => {
    const { rejected } = await connect().load("titles", 'title_id,title\r\n\r\n1,"Two\r\nlines"\r\n2,\r\n');
    expect(rejected).toEqual([{ line: 5, reason: "title is empty" }]);
  });

  test.each([
    ["", "file.csv is empty"],
    ['title_id,title\n1,One\n2,"Two\n3,Three\n', "file.csv, line 3: a quote is opened and never closed"],
    [Buffer.from("PK\x03\x04\x14\0\0\0\b\0"), "is damaged, or is not an Excel workbook"],
    [Buffer.from("%PDF\0\0\xff"), "neither a text file nor"],
  ])("a file such as %j is refused", async (content, cause) => {
    await expect(connect().load("titles", content)).rejects.toThrow(cause);
  });

  test("a column that cannot be found is asked for, and can be named", async () => {
    const desk = connect();
    expect((await desk.load("titles", "SKU,title\n1,One")).question.message).toBe(
      "file.csv, line 1: no column was found for title_id. Its columns are SKU, title.",
    );
    expect((await desk.load("titles", "id,title,title\n1,One,Two")).question.message).toContain(
      "two columns called “title”",
    );
    expect(await desk.load("titles", "SKU,title\n1,One", { map: { title_id: "sku" } })).toMatchObject({ added: 1 });
  });
});

describe("importing again", () => {
  test("the same file changes nothing, and leaves a proposal fresh", async () => {
    const desk = await smallWarehouse();
    await desk.propose();
    for (const [kind, content] of Object.entries(FILES)) {
      expect(await desk.load(kind, content)).toMatchObject({
        added: 0,
        updated: 0,
        unchanged: content.split("\n").length - 2,
      });
    }
    expect((await desk.call("day")).proposal.isStale).toBe(false);
  });

  test("a column that the file lacks is left alone, and an empty cell clears", async () => {
    const desk = await smallWarehouse();
    await desk.load("customers", "customer_id,name,postcode\nada,Ada Other,\n");
    expect((await rowsOf(desk, "customers"))[0]).toBe("ada,Ada Other,,1 Sample Street,,,,,,one,1,,,,,");
  });

  test("a queue file replaces only the queues that it names", async () => {
    const desk = await smallWarehouse();
    const tally = { added: 1, updated: 1, unchanged: 0, removed: 2 };
    expect(await desk.load("queues", "title_id\nD\nZ\n", { customer: "cy", dryRun: true })).toMatchObject({
      ...tally,
      imported: false,
    });
    expect(await desk.load("queues", "title_id\nD\nZ\n", { customer: "cy" })).toMatchObject(tally);
    expect(await rowsOf(desk, "queues")).toEqual(["ada,A,1", "ada,B,2", "ben,A,1", "cy,D,1", "cy,Z,2", "dee,Z,1"]);
  });

  test("a copy may go out again above the line that brings it back", async () => {
    const desk = await smallWarehouse({ rentals: "rental_id,barcode,customer_id,shipped_on\n1,001,ada,2026-01-01\n" });
    const content =
      "rental_id,barcode,customer_id,shipped_on,returned_on\n2,001,ben,2026-01-09,\n1,001,ada,2026-01-01,2026-01-08\n";
    expect(await desk.load("rentals", content)).toMatchObject({ added: 1, updated: 1, imported: true });
    expect((await rowsOf(desk, "copies"))[0]).toBe("001,A,A-10,out");
  });

  test("an old stock file does not put a rented copy back on the shelf", async () => {
    const desk = await smallWarehouse({ rentals: "barcode,customer_id,shipped_on\n001,ada,2026-01-01\n" });
    expect((await desk.load("copies", "barcode,title_id,status\n001,A,shelf\n")).notes[0]).toContain("will stay out");
    await desk.call("check");
  });
});

test("every table exports, and imports into a new database, unchanged", async () => {
  const [desk, copy] = [await demoWarehouse({ customers: 300, titles: 60 }), connect()];
  await desk.load("holidays", "date,name\n2026-12-25,Made-up Day");
  await desk.load("titles", 'title_id,title\nf1,=1+1\nf2,\'\'@quoted\nf3,"Say ""when"""\n');
  await desk.propose();
  await desk.call("approve");
  expect(await desk.exported("titles")).toContain("f1,'=1+1,");
  for (const kind of TABLE_KINDS) await copy.load(kind, await desk.exported(kind));
  for (const kind of TABLE_KINDS) {
    expect(await copy.exported(kind)).toBe(await desk.exported(kind));
    const again = await desk.load(kind, await desk.exported(kind));
    expect(again).toMatchObject({ imported: true, added: 0, updated: 0, rejected: [] });
    expect(again.unchanged, kind).toBeGreaterThan(0);
  }
});

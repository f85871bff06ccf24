import { expect, test } from "vitest";
import { smallWarehouse } from "../../../support/warehouse.ts";

// All of these films are made up.
const TITLES = `title_id,title,year,format,imdb_id,tmdb_id
A,Quince,1971,,,
B,Quince,1999,DVD,,
G,Quince,1999,4K,,
D,"Bitter Fruit, The: A Story",2005,,,
Z,Se7en Pears,1995,,12345,77
`;
const warehouse = () => smallWarehouse({ titles: TITLES, queues: "customer_id,title_id\nada,A" });
const queueOf = async (desk, customer) =>
  (await desk.exported("queues"))
    .split("\n")
    .flatMap((row) => (row.startsWith(`${customer},`) ? row.split(",")[1] : []));
const list = (desk, customer, rows, options) =>
  desk.load("queues", `Name,Year\n${rows.join("\n")}`, { customer, skipUnstocked: true, ...options });
const wanted = async (desk) =>
  (await desk.call("buyersList")).rows.map(({ name, customers }) => `${name} ${customers}`);

test.each([
  [
    "TMDb ID,IMDb ID,Type,Name,Release Date\n1,,movie,Quince,1971-11-14T00:00:00Z\n77,,movie,Seven Pears,\n",
    ["A", "Z"],
  ],
  [
    "Const,Title,Title Type,Year,Release Date\ntt0012345,Pears,Movie,1995,x\ntt9,Quince,TV Movie,1971,1999-01-01\n",
    ["Z", "A"],
  ],
  ["imdb_url\nhttps://www.imdb.com/title/tt0012345/\n", ["Z"]],
  ["Title,Released\nQuince,02/03/1971\n", ["A"]],
])("the list %j is read", async (content, queue) => {
  const desk = await warehouse();
  expect(await desk.load("queues", content, { customer: "eve" })).toMatchObject({ imported: true, films: [] });
  expect(await queueOf(desk, "eve")).toEqual(queue);
});

test("loose matches are said, and each customer gets a format that they can play", async () => {
  const desk = await warehouse();
  await desk.load("customers", "customer_id,name,formats\neve,Eve Test,4K");
  const { notes } = await desk.load(
    "queues",
    "customer_id,title,year\neve,Quince,2000\nben,Quince,2000\nben,Se7en Pears,",
  );
  expect(notes).toEqual([
    "2 rows were matched loosely: “Quince” (2000) as title G (the year is off by one) and 1 more.",
    "The year could not be checked for 1 row: “Se7en Pears”.",
  ]);
  expect([await queueOf(desk, "eve"), await queueOf(desk, "ben")]).toEqual([["G"], ["B", "Z"]]);
});

test("a choice is remembered after an import, for everybody unless the list gave only a name", async () => {
  const desk = await warehouse();
  const rows = ["The Bitter Fruit,2005", "Quince,"];
  const verdicts = async (customer) =>
    (await list(desk, customer, rows, { dryRun: true })).films.map((film) => film.title?.id ?? film.verdict);
  await list(desk, "eve", rows, { choices: { 2: "D", 3: "A" }, dryRun: true });
  expect(await verdicts("eve")).toEqual(["similar", "ambiguous"]);
  await list(desk, "eve", rows, { choices: { 2: "D", 3: "A" } });
  expect(await desk.audit()).toContain("2 films matched by hand");
  expect([await verdicts("eve"), await verdicts("ben")]).toEqual([
    ["D", "A"],
    ["D", "ambiguous"],
  ]);
  expect(await list(desk, "eve", rows)).toMatchObject({ imported: true, unchanged: 2, id: null });

  await desk.load("titles", "title_id,title\nN,Duplicate");
  await desk.call("mergeRecords", { kind: "titles", from: "D", into: "N" });
  await list(desk, "eve", rows, { choices: { 3: "B" } });
  expect(await queueOf(desk, "eve")).toEqual(["N", "B"]);
  await expect(list(desk, "eve", rows, { choices: { 9: "B" } })).rejects.toThrow("no film on line 9");
  await expect(list(desk, "eve", rows, { choices: { 2: "Q" } })).rejects.toThrow("Q");
});

test("a film that staff say is not stocked is found once it is", async () => {
  const desk = await warehouse();
  const rows = ["The Bitter Fruit,2005"];
  expect(await list(desk, "eve", rows, { choices: { 2: null }, skipUnstocked: false })).toMatchObject({
    imported: true,
  });
  expect(await list(desk, "ben", rows, { skipUnstocked: false })).toMatchObject({ imported: true, rejectedCount: 0 });
  expect(await wanted(desk)).toEqual(["The Bitter Fruit 2"]);

  await desk.load("titles", "title_id,title\nN,The Bitter Fruit (2005)");
  await desk.load("queues", "customer_id,title_id\neve,A");
  expect((await desk.call("buyersList")).rows).toMatchObject([{ stockedAs: "N" }]);
  expect(await desk.call("queueWantedFilms", { dryRun: true })).toMatchObject({ added: 2 });
  expect(await desk.call("queueWantedFilms")).toMatchObject({ added: 2 });
  expect(await desk.call("queueWantedFilms")).toMatchObject({ added: 0 });
  expect([await queueOf(desk, "eve"), await queueOf(desk, "ben"), await wanted(desk)]).toEqual([["A", "N"], ["N"], []]);
  expect(await desk.audit()).toContain("Queued films that have been stocked");
});

test("the buyer's list counts each customer's latest list once, and follows undo, merging and erasure", async () => {
  const desk = await warehouse();
  const first = await list(desk, "eve", ["Plum,1980", "Quince,1950", "Quince,1971"]);
  await list(desk, "eve", ["Plum,1980", "Quince,1950", "Quince,1971"]);
  await desk.load("queues", "Const,Title,Year\ntt5,PLUM!,1980", { customer: "ben", skipBadRows: true });
  await list(desk, "cy", ["Plum (1980),", "Plum,1980"]);
  expect(await wanted(desk)).toEqual(["PLUM! 3", "Quince 1"]);
  expect(Buffer.from((await desk.call("exportBuyersList")).bytes).toString()).toContain(
    "PLUM!,1980,film,tt0000005,,3,,\n",
  );

  const second = await list(desk, "eve", ["Quince,1971", "Medlar,1990"]);
  expect(await wanted(desk)).toEqual(["PLUM! 2", "Medlar 1"]);
  await desk.call("undoImport", { id: second.id });
  expect(await wanted(desk)).toEqual(["PLUM! 3", "Quince 1"]);
  expect((await desk.call("undoImport", { id: first.id })).restored).toBe(1);
  expect(await wanted(desk)).toEqual(["PLUM! 2"]);

  await desk.call("mergeRecords", { kind: "customers", from: "cy", into: "ben" });
  expect(await wanted(desk)).toEqual(["PLUM! 1"]);
  await list(desk, "ben", ["Quince,", "Medlar,1990"], { choices: { 2: "A" } });
  expect(Buffer.from((await desk.call("exportCustomer", { customer: "ben" })).bytes).toString()).toContain("Medlar");
  await desk.call("eraseCustomer", { customer: "ben" });
  expect([desk.sql("SELECT * FROM wanted_films"), desk.sql("SELECT * FROM title_choices")]).toEqual([[], []]);
});

test("an unstocked film keeps nothing on the queue once it is passed over, but a bad row does", async () => {
  const desk = await warehouse();
  const rows = ["Se7en Pears,1995", "Plum,1980"];
  expect(await list(desk, "ada", rows, { skipUnstocked: false })).toMatchObject({ imported: false, rejectedCount: 1 });
  expect(await wanted(desk)).toEqual([]);
  await list(desk, "ada", rows, { skipUnstocked: false, skipBadRows: true });
  expect((await queueOf(desk, "ada")).sort()).toEqual(["A", "Z"]);
  await list(desk, "ada", rows);
  expect(await queueOf(desk, "ada")).toEqual(["Z"]);
  await list(desk, "ada", ["Plum,1980"]);
  expect(await queueOf(desk, "ada")).toEqual([]);
});

test("a choice is mentioned, and gives way to a later title with the film's own id", async () => {
  const desk = await warehouse();
  const offer = (customer, options) =>
    desk.load("queues", "Const,Title,Year\ntt8,Quince,2021", { customer, ...options });
  await offer("eve", { choices: { 2: "A" } });
  expect((await offer("ben")).notes).toEqual(["1 row was matched as staff have chosen before."]);
  await desk.load("titles", "title_id,title,imdb_id\nN,New Quince,tt8");
  await offer("ben");
  expect(await queueOf(desk, "ben")).toEqual(["N"]);
  await offer("ben", { choices: { 2: "A" } });
  await offer("cy");
  expect(await queueOf(desk, "cy")).toEqual(["A"]);
});

test("a film that is listed twice keeps its first place", async () => {
  const desk = await warehouse();
  await list(desk, "eve", ["Quince,1971", "Se7en Pears,1995", "Quince,1971"]);
  expect(await queueOf(desk, "eve")).toEqual(["A", "Z"]);
});

test("films that are stocked later are queued in the list's order, and their doubts are said first", async () => {
  const desk = await warehouse();
  await list(desk, "eve", ["Plum,1990", "Medlar,1980"]);
  await desk.load("titles", "title_id,title,year\nM,Medlar,\nP,Plum,1990");
  expect((await desk.call("queueWantedFilms")).effects[2]).toBe(
    "“Medlar” (1980) is taken to be “Medlar”, id M, though the year could not be checked.",
  );
  expect(await queueOf(desk, "eve")).toEqual(["P", "M"]);
});

import { expect, test } from "vitest";
import { consoleWith } from "../support/console.ts";
import { inspect } from "../support/inspection.ts";

const TITLES = `title_id,title,year,format
A,Quince,1971,DVD
B,Quince,1999,DVD
G,"Made-up Orchard, The: A Story",2005,Blu-ray
D,Bitter Fruit (La fruta amarga),1988,DVD
Z,Winter Pears,2011,DVD
`;
const LIST = "Name,Year\nQuince,\nThe Made-up Orchard,2005\nLa fruta amarga,1988\nPoires d'hiver,2011\nMedlar,1990\n";

test("a watchlist is reviewed, the choices are remembered, and the buyer's list follows", async () => {
  const { page, press, goTo, see, rows, chooseFile, download, run, load } = await consoleWith({ titles: TITLES });
  const titleFor = (film) => page.getByLabel(`The title for “${film}”`);
  async function offerList(search, owner) {
    await chooseFile("queues", LIST, "watchlist.csv");
    await page.getByLabel("Whose list is it?").fill(search);
    await press(owner);
  }
  await goTo("Data");
  await offerList("eve", /^Eve Test/);
  await see("Films to decide on: 2");
  await titleFor("Quince").selectOption("id:B");
  await see("Staff chose this.");
  await inspect(page, "watchlist");
  await titleFor("The Made-up Orchard").selectOption("id:G");
  await page.getByText("Not stocked: 2").click();
  await titleFor("Poires d'hiver").selectOption("search");
  await page.getByLabel("Title or id").fill("winter");
  await see("Winter Pears (2011)");
  await inspect(page, "watchlist-search");
  await press(/^Winter Pears/);
  await page.getByText("To add4").waitFor();
  await press("Import");
  await see("4 added");
  expect(run("export", "queues")).toContain("eve,B,1\neve,G,2\neve,D,3\neve,Z,4\n");

  await offerList("ben", /^Ben Test/);
  await see("Films to decide on: 1");
  await press("Import the good rows only");
  await see("3 added");

  load("titles", "title_id,title\nM,Medlar (1990)");
  expect(run("wanted")).toContain("Medlar,1990,film,,,2,M,");
  await goTo("Service");
  await press("Not stocked");
  await rows("Not stocked").toEqual([["Medlar", "1990", "", "2", "Stocked now, as title M"]]);
  await inspect(page, "buyers-list");
  expect((await download("Export")).toString()).toContain("Medlar,1990");
  await press("Queue those stocked now");
  await see("2 titles go to the end");
  await press("Queue them");
  await see("the films that the catalog lacks are added up here");
  expect(run("export", "queues")).toContain("eve,M,5\n");
});

import { expect, test } from "vitest";
import { readMarket } from "../../../core/matching/market-file.ts";

const titles = [
  { id: "A", copies: 2 },
  { id: "B", copies: 0 },
  { id: "C", copies: 1 },
];
const withCustomer = (customer) => ({ titles, customers: [{ id: "c1", queue: ["A"], ...customer }] });

test("reads ties, and fills in slots, the catalog size and missing values", () => {
  const { market } = readMarket({
    titles,
    customers: [
      { id: "c1", slots: 2, queue: ["B", ["A", "C"]], values: [9, 4] },
      { id: "c2", queue: ["C", "A"] },
    ],
  });
  expect(market.catalogSize).toBe(3);
  expect([...market.slots]).toEqual([2, 1]);
  expect([...market.entryTitle]).toEqual([1, 0, 2, 2, 0]);
  expect([...market.entryRank]).toEqual([1, 2, 2, 1, 2]);
  expect([...market.entryValue]).toEqual([9, 4, 4, 3, 2]);
});

test.each([
  [[], "the file must be an object with titles and customers"],
  [{ titles }, "customers must be a list"],
  [{ titles: [{ id: "A", copies: -1 }], customers: [] }, "titles[0].copies must be 0 or more"],
  [{ titles: [...titles, titles[0]], customers: [] }, 'title "A" is listed twice'],
  [withCustomer({ slots: 1.5 }), "customers[0].slots must be a whole number"],
  [withCustomer({ queue: ["Z"] }), 'customer "c1" wants "Z", which is not among the titles'],
  [withCustomer({ queue: ["A", ["B", "A"]] }), 'has "A" on the queue twice'],
  [withCustomer({ queue: [[]] }), "empty tie at rank 1"],
  [withCustomer({ values: [] }), "has 1 ranks but 0 values"],
  [withCustomer({ values: [0] }), "customers[0].values[0] must be 1 or more"],
  [{ ...withCustomer({ queue: ["A", "B"] }), catalogSize: 1 }, "more than the catalog's 1 titles"],
])("refuses %j", (file, cause) => {
  expect(() => readMarket(file)).toThrow(cause);
});

test("a misspelt optional field is refused, and any other is ignored", () => {
  const withFields = (top, own) => () =>
    readMarket({ titles: [], customers: [{ id: "c", queue: [], ...own }], ...top });
  expect(withFields({ catalog_size: 9 })).toThrow("catalog_size is not a field. Is it meant to be catalogSize?");
  expect(withFields({}, { slot: 2 })).toThrow("customers[0].slot is not a field");
  expect(withFields({ note: "made up" }, { name: "Test" })().customerIds).toEqual(["c"]);
});

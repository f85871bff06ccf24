/** A shop's export can have several addresses for a customer. A disc goes to the first that is filled in, whole. */
import { ADDRESS_FIELDS, FIELDS } from "../../../core/catalog/fields.ts";

export type Columns = Map<string, number[]>;

/** What the names of each address's columns start with, in order of preference. */
const ADDRESSES = [
  ["shipping_address", "shipping"],
  ["default_address"],
  ["", "address"],
  ["billing_address", "billing"],
  ["card_address"],
];
/** What they end with, beyond the field's own names. */
const ENDINGS: Record<string, string[]> = { address1: ["line1"], address2: ["line2"] };

const PARTS = FIELDS.customers.filter(({ name }) => (ADDRESS_FIELDS as readonly string[]).includes(name));

/** `find` gives the column of a name, or -1. Only an address with a street counts. */
export function findAddresses(find: (name: string) => number): Columns[] {
  return ADDRESSES.map((starts): Columns => {
    const found = PARTS.flatMap(({ name, otherNames = [] }): [string, number[]][] => {
      const endings = [name, ...otherNames, ...(ENDINGS[name] ?? [])];
      const column = starts.flatMap((start) => endings.map((end) => find(start + end))).find((own) => own >= 0);
      return column === undefined ? [] : [[name, [column]]];
    });
    return new Map(found);
  }).filter((columns) => columns.has("address1"));
}

/** The first address that a row has a street for, or else the one that it has most of. */
export function filledAddress(addresses: Columns[], cellAt: (column: number) => string): Columns {
  const filled = (columns: Columns): number => [...columns.values()].flat().filter(cellAt).length;
  return (
    addresses.find((columns) => columns.get("address1")?.some(cellAt)) ??
    addresses.reduce((best, columns) => (filled(columns) > filled(best) ? columns : best))
  );
}

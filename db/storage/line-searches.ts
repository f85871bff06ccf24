import { IS_SEARCHED_ID, matching, type Searches } from "./search.ts";

interface LineTable {
  /** The column that identifies a line. */
  key: string;
  /** The table under the alias `l`, by its index on the customer and by that on the title. */
  ofCustomer: string;
  ofTitle: string;
  /** The condition that the listed lines meet. */
  listed: string;
}

/** Finds the lines of a proposal or a wave by their customer or their title. */
export function searchesByCustomerAndTitle({ key, ofCustomer, ofTitle, listed }: LineTable): Searches {
  const byCustomer = (condition: string): string =>
    `SELECT l.${key} FROM customers c CROSS JOIN ${ofCustomer} WHERE ${condition} AND customer = c.key AND ${listed}`;
  const byTitle = (condition: string): string =>
    `SELECT l.${key} FROM titles t CROSS JOIN ${ofTitle} WHERE ${condition} AND l.title = t.key AND ${listed}`;
  return {
    exact: [
      byCustomer(`customer_id ${IS_SEARCHED_ID}`),
      byCustomer("c.sort_name = :sortKey"),
      byTitle("t.sort_title = :sortKey"),
      byTitle(`title_id ${IS_SEARCHED_ID}`),
    ],
    partial: [
      `SELECT l.${key} FROM ${matching("customer", ofCustomer)} AND customer = found.rowid AND ${listed}`,
      `SELECT l.${key} FROM ${matching("title", ofTitle)} AND l.title = found.rowid AND ${listed}`,
    ],
  };
}

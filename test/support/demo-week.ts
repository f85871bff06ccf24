import { join } from "node:path";
import { addDays } from "../../core/dates.ts";
import { localDay } from "../../electron/runtime/machine.ts";
import { connect } from "./warehouse.ts";

/** The demo after a week's work, with post on every day so that today is like any other. */
export async function workAWeek(home, size) {
  const { call, sql } = connect(join(home, "warehouse.db"));
  await call("createDemo", { date: addDays(localDay(), -7), ...size });
  await call("saveSettings", { ...(await call("settings")), shippingDays: [0, 1, 2, 3, 4, 5, 6] });
  for (let ago = 7; ago >= 0; ago--) {
    const date = addDays(localDay(), -ago);
    const back = sql(`SELECT barcode FROM rentals r JOIN copies c ON c.key = copy
      WHERE returned_on IS NULL AND shipped_on BETWEEN '${addDays(date, -21)}' AND '${addDays(date, -4)}' AND r.key % 8 = ${ago}`);
    await call("scan", { date, mode: "return", barcodes: back.map(({ barcode }) => barcode) });
    for (const step of ago > 0 ? ["propose", "approve", "markShipped"] : []) await call(step, { date });
  }
}

import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { demoWarehouse } from "../../../support/warehouse.ts";

test.each([300, 8000])(
  "with %i customers, a check reports rising progress and finds each fault once",
  async (customers) => {
    const desk = await demoWarehouse({ customers, titles: 400 });
    const [{ entries }] = desk.sql("SELECT count(*) AS entries FROM queue_entries");
    // The larger warehouse has its queues checked on a second thread.
    expect(entries > 200_000).toBe(customers === 8000);
    const shares = [];
    expect(await desk.call("check", {}, { onProgress: ({ share }) => shares.push(share) })).toEqual({ ok: true });
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares[0]).toBe(0);
    expect(shares.at(-1)).toBeLessThanOrEqual(1);

    const db = new Database(desk.database);
    db.exec(`PRAGMA foreign_keys = OFF;
    INSERT INTO queue_entries VALUES (1, 99999, 1, 0); UPDATE customers SET plan = 99999 WHERE key = 1`);
    db.close();
    expect((await desk.attempt("check")).failure.details.toSorted()).toEqual([
      "A row of customers refers to a missing row of plans. Restore a backup.",
      "A row of queue_entries refers to a missing row of titles. Restore a backup.",
    ]);
  },
);

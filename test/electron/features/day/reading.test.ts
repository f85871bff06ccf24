import { once } from "node:events";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { expect, onTestFinished, test } from "vitest";
import { countDayParts, dayReader } from "../../../../db/day/day-reader.ts";
import { openDatabase, reading } from "../../../../db/storage/connection.ts";
import { readRevision } from "../../../../db/storage/revision.ts";
import { readDay, startSecondReader } from "../../../../electron/features/day/reading/read-day.ts";
import { demoWarehouse } from "../../../support/warehouse.ts";

/** The keys of a few customers are far apart, so that a small warehouse has many parts. */
async function sparseWarehouse() {
  const desk = await demoWarehouse({ customers: 300, titles: 60 });
  for (let key = 1999; key < 200_000; key += 4001) {
    desk.sql(`INSERT INTO customers (key, customer_id, name, sort_name) VALUES (${key}, 'far${key}', 'Far', 'far')`);
    desk.sql(`INSERT INTO queue_entries SELECT ${key}, key, key % 7, 0 FROM titles WHERE (key + ${key}) % 9 = 0`);
  }
  const db = openDatabase(desk.database);
  onTestFinished(() => db.close());
  return { desk, db, date: desk.today };
}

async function partsOfSecondThread({ db, date }, revision, reachedPart) {
  const { port1: inbox, port2: port } = new MessageChannel();
  const reached = new Int32Array(new SharedArrayBuffer(4)).fill(reachedPart);
  await once(startSecondReader({ database: db.name, date, revision, reached, port }), "exit");
  const parts = [];
  for (let got = receiveMessageOnPort(inbox); got; got = receiveMessageOnPort(inbox)) parts.push(got.message);
  return parts;
}

test("the second thread reads the same parts as the first would, down to the one that the first has reached", async () => {
  const warehouse = await sparseWarehouse();
  const { db, date } = warehouse;
  const parts = await partsOfSecondThread(warehouse, readRevision(db), 10);
  expect(parts).toHaveLength(countDayParts(db) - 11);
  const reader = dayReader(db, date);
  for (const [number, part] of parts) expect(part).toEqual(structuredClone(reader.readPart(number)));
});

test("the second thread reads nothing once the catalog has changed", async () => {
  const warehouse = await sparseWarehouse();
  const revision = readRevision(warehouse.db);
  await warehouse.desk.load("titles", "title_id,title\nnew,New");
  expect(await partsOfSecondThread(warehouse, revision, 0)).toEqual([]);
});

test.each([0, 40])("a day is the same however the threads share it (%i ms a part)", async (delay) => {
  const { db, date } = await sparseWarehouse();
  const reader = dayReader(db, date);
  const alone = reader.join(Array.from({ length: countDayParts(db) }, (_, part) => reader.readPart(part)));
  const dawdle = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
  const shared = reading(db, () => readDay(db, date, dawdle));
  expect(shared.day.customerIds.filter((id) => id.startsWith("far"))).toHaveLength(50);
  expect(structuredClone(shared)).toEqual(structuredClone(alone));
});

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { MIGRATIONS } from "../../db/storage/migrations/index.ts";
import { scratchFolder } from "../support/scratch.ts";
import { connect } from "../support/warehouse.ts";
import { observe } from "./formats/sample.ts";

const SCHEMA = "SELECT name, sql FROM sqlite_schema ORDER BY name";
const stored = (name) => readFileSync(join(import.meta.dirname, "formats", name));

test.each(MIGRATIONS.map((_, i) => i + 1))(
  "a database that was stored in format %i opens whole, and can be worked on",
  async (format) => {
    const database = join(scratchFolder(), "old.db");
    writeFileSync(database, gunzipSync(stored(`${format}.db.gz`)));
    const old = new Database(database);
    expect(old.pragma("user_version", { simple: true })).toBe(format);
    old.close();

    const desk = connect(database);
    const { tables, ...rest } = await observe(desk.call);
    const { tables: oldTables, ...oldRest } = JSON.parse(gunzipSync(stored(`${format}.json.gz`)));
    // An override's description is worded when it is read, and is not stored.
    expect(rest).toMatchObject(
      JSON.parse(JSON.stringify(oldRest).replaceAll('"description":"Skip ', '"description":"Leave out ')),
    );
    // Later formats add tables and columns, but only at the end.
    oldTables.forEach((table, i) => {
      const oldLines = table.split(/\r?\n/);
      const lines = tables[i].split(/\r?\n/);
      expect(lines.map((line, at) => `${line},`.slice(0, oldLines[at]?.length + 1))).toEqual(
        oldLines.map((line) => `${line},`),
      );
    });
    // This fails if a migration is edited after its release.
    expect(desk.sql(SCHEMA)).toEqual(connect().sql(SCHEMA));
    await desk.call("undoScans", { scans: [1] });
    await desk.call("cancelWave", { wave: 1, onlyRest: true });
    await desk.propose();
    await desk.call("approve");
    await desk.call("check");
  },
);

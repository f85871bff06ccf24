import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { command, folder, table, times } from "./measure.ts";

const TITLES = 20_000;
const QUEUE = 10;

function save(name, header, count, row) {
  const path = join(folder, name);
  writeFileSync(path, [header, ...Array.from({ length: count }, (_, i) => row(i))].join("\n"));
  return path;
}

function importAll(customers) {
  const load = (kind, path, name = "all") =>
    command("import", kind, path, "--db", join(folder, `import-${customers}-${name}.db`));
  load(
    "titles",
    save("t.csv", "title_id,title", TITLES, (t) => `T${t},Title ${t}`),
  );
  const people = save(
    "c.csv",
    "customer_id,name,address1,city",
    customers,
    (c) => `C${c},Name ${(c * 7919) % customers},${c} Way,Town`,
  );
  const queues = save(
    "q.csv",
    "customer_id,title_id",
    QUEUE * customers,
    (i) => `C${Math.floor(i / QUEUE)},T${(i * 7919) % TITLES}`,
  );
  const steps = { "Customers, CSV": load("customers", people), [`Queues of ${QUEUE}, CSV`]: load("queues", queues) };
  const workbook = join(folder, "c.xlsx");
  command("export", "customers", "--out", workbook, "--db", join(folder, `import-${customers}-all.db`));
  return { ...steps, "Customers, XLSX": load("customers", workbook, "xlsx") };
}

export function benchImport() {
  const [small, large] = [30_000, 300_000].map(importAll);
  const row = table(
    "Import into a new database",
    "File",
    "Seconds for 30,000 customers",
    "For 300,000",
    "Growth",
    "Peak MB",
  );
  for (const [name, { ms, megabytes }] of Object.entries(large)) {
    row(
      name,
      (small[name].ms / 1000).toFixed(1),
      (ms / 1000).toFixed(1),
      times(ms / small[name].ms),
      megabytes.toFixed(0),
    );
  }
}

import { expect, test } from "vitest";
import { operations } from "../../../../electron/registry.ts";
import { approvedWarehouse, FILES, fileOf, MONDAY, smallWarehouse } from "../../../support/warehouse.ts";

test("every operation that writes leaves an entry in the audit log", async () => {
  const desk = await smallWarehouse({
    holidays: "date\n2026-12-25",
    rentals: "barcode,customer_id,shipped_on\n001,eve,2026-01-05\n",
  });
  const steps = {
    removeRental: { barcode: "001", shippedOn: "2026-01-05" },
    importTable: { kind: "copies", file: fileOf("barcode,title_id\n009,Z\n") },
    propose: {},
    discardProposal: {},
    addOverride: { customer: "eve", kind: "skip" },
    removeOverrides: { which: { customer: "eve" } },
    adoptPlan: {
      id: (await desk.call("planDays", { source: { kind: "open", date: MONDAY }, days: 1 })).id,
      model: "static",
    },
    approve: {},
    scan: { mode: "ship", barcodes: ["001"] },
    undoScans: { scans: ["001"] },
    shortPick: { shipment: "002", cause: "missing" },
    cancelShipment: { shipment: "003" },
    markShipped: {},
    markNotShipped: { shipment: "004" },
    cancelWave: { wave: 1, onlyRest: true },
    markLost: { barcode: "001" },
    undoLoss: { barcode: "001" },
    reportProblem: { barcode: "001", kind: "damaged" },
    openStocktake: { from: "A-9" },
    countCopies: { id: 1, barcodes: ["004"] },
    applyStocktake: { id: 1 },
    takeStock: { from: "B-1", barcodes: [] },
    discardStocktake: { id: 2 },
    relabel: { old: "009", barcode: "010" },
    deleteRecord: { kind: "holidays", id: "2026-12-25" },
    mergeRecords: { kind: "titles", from: "Z", into: "G" },
    undoImport: { id: 1 },
    saveRecord: { kind: "plans", id: "one", cells: { max_out: "2" } },
    saveSettings: { name: "Test", returnAddress: "", shippingDays: [1] },
    setDefaultMethod: { method: { algorithm: "balanced" } },
    saveAssumptions: { changes: { postDays: 1 } },
    editQueue: { customer: "eve", edit: { kind: "add", title: "A", to: 0 } },
    saveShopCustomer: { id: "eve", changes: { city: "Sampleton" } },
    saveShopQueue: { id: "eve", queue: ["B"] },
    addKey: { name: "Bench", role: "scanner" },
    revokeKey: { name: "Bench" },
    setSharing: { isOn: false, address: "127.0.0.1", port: 0 },
    setCertificate: { files: null },
    addCopies: { title: "A", bin: "", copies: 1 },
  };
  const writers = Object.keys(operations).filter((name) => operations[name].mode === "write");
  // Putting a label down changes no record. The buyer's list has a test of its own.
  expect([...Object.keys(steps), "createDemo", "releaseLabel", "queueWantedFilms"]).toEqual(
    expect.arrayContaining(writers),
  );
  for (const [operation, input] of Object.entries(steps)) {
    await desk.call(operation, input);
    expect((await desk.call("auditLog", { offset: 0, limit: 1 })).rows).toMatchObject([{ operation }]);
  }
});

test("the service view follows shipments, returns, cancellations and waves, day by day", async () => {
  const desk = await approvedWarehouse({
    rentals: "barcode,customer_id,shipped_on,returned_on\n001,eve,2026-02-20,2026-03-01\n",
  });
  await desk.call("cancelShipment", { shipment: "004" });
  await desk.propose();
  await desk.call("approve");
  await desk.call("cancelShipment", { shipment: "004" });
  await desk.call("scan", { date: "2026-03-03", mode: "return", barcodes: ["001"] });
  await desk.call("scan", { date: "2026-03-09", mode: "return", barcodes: ["002"] });
  const { days, inCirculation, worstServed } = await desk.call("service", { date: "2026-03-03", days: 4 });
  expect(days.map(Object.values)).toEqual([
    ["2026-02-28", 0, 0, null, null, null, 1],
    ["2026-03-01", 0, 0, null, null, null, 0],
    // Copy 003 has not left.
    ["2026-03-02", 2, 4, 0.25, 3, 1, 2],
    ["2026-03-03", 0, 0, null, null, null, 1],
  ]);
  expect(inCirculation).toBe(4);
  expect(worstServed.map(({ id, skips, discs }) => [id, skips, discs])).toEqual([
    ["ada", 1, 1],
    ["cy", 1, 0],
    ["dee", 1, 0],
  ]);
  expect((await desk.call("customer", { customer: "dee" })).recentSkips).toBe(1);
});

test("queues that nothing could serve are listed with their cause, but not those that only wait for a return", async () => {
  const desk = await smallWarehouse({
    holidays: "date\n2026-12-25",
    titles:
      "title_id,title,series,disc_number,release_date\nA,Alpha,,,\nB,Beta,s,2,\nG,Gamma,,,2027-01-01\nD,Delta,,,\nZ,Zeta,s,1,\n",
    customers: `${FILES.customers}fay,Fay Test,,,one\n`,
    queues: "customer_id,title_id\nada,B\nada,Z\nben,G\ncy,D\ndee,A\nfay,B\n",
    rentals: "barcode,customer_id,shipped_on,returned_on\n004,cy,2026-01-05,2026-01-09\n001,eve,2026-01-05,\n",
  });
  expect((await desk.call("unservable")).rows.map(({ id, why }) => `${id}: ${why}`)).toEqual([
    "ada: There is no usable copy of “Zeta”",
    "ben: What they have not had is not released yet",
    "cy: They have had every title on it",
    "eve: Their queue is empty",
  ]);
});

test("a number that is out of range is refused in plain words", async () => {
  await expect((await smallWarehouse()).call("exportOverdue", { days: 0 })).rejects.toThrow("days: must be at least 1");
});

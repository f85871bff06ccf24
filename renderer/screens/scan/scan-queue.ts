import type { IsoDate } from "../../../core/dates.ts";
import type { ScanMode } from "../../../core/floor/scan.ts";
import type { Output, WarehouseChoice } from "../../../electron/protocol.ts";
import { callOperation, codeOf, withinPatience } from "../../client/call.ts";

export type Scan = Output<"scan">[number];

interface Unsaved {
  warehouse: WarehouseChoice;
  date: IsoDate;
  /** A number is the id of the stock-take that it counts for. */
  mode: ScanMode | number;
  /** Null releases the label in hand, which has to keep its place among the scans. */
  barcode: string | null;
  /** By it a scan counts once, even if the page is reloaded before the answer comes. */
  token: string;
  /** By this device's clock, in milliseconds. */
  madeAt?: number;
}

export interface QueueState {
  unsaved: Unsaved[];
  /** The last ones saved. */
  saved: Scan[];
  /** The last answer from a stock-take. */
  counted?: Output<"countCopies">;
  /** The barcodes that came too late for their stock-take. */
  uncounted: string[];
  error: Error | null;
}

const STORED = "unsaved scans";
const RETRY_MS = 2000;
const MOST_IN_BATCH = 200;

const readStored = (): Unsaved[] => JSON.parse(localStorage.getItem(STORED) ?? "[]");

// An earlier version stored no tokens.
localStorage.setItem(
  STORED,
  JSON.stringify(readStored().map((scan) => ({ ...scan, token: scan.token ?? crypto.randomUUID() }))),
);

let state: QueueState = { unsaved: readStored(), saved: [], uncounted: [], error: null };
let isSaving = false;
const listeners = new Set<() => void>();

function update(change: Partial<QueueState>): void {
  state = { ...state, ...change };
  for (const listener of listeners) listener();
}

/** The stored list is edited, and not overwritten, since another tab may have scans in it too. */
function editUnsaved(edit: (scans: Unsaved[]) => Unsaved[], change: Partial<QueueState> = {}): void {
  update({ ...change, unsaved: edit(state.unsaved) });
  localStorage.setItem(STORED, JSON.stringify(edit(readStored())));
}

/** A stock-take's go one at a time, since a bin's name among them changes what the others mean. */
function nextBatch(): Unsaved[] {
  const [first] = state.unsaved;
  const goesAlong = ({ warehouse, date, mode, barcode }: Unsaved): boolean =>
    warehouse === first.warehouse &&
    date === first.date &&
    mode === first.mode &&
    barcode !== null &&
    typeof mode === "string";
  const end = state.unsaved.findIndex((scan, at) => at === MOST_IN_BATCH || !goesAlong(scan));
  return state.unsaved.slice(0, end < 0 ? undefined : Math.max(1, end));
}

async function send(batch: Unsaved[]): Promise<Partial<QueueState>> {
  const [{ warehouse, date, mode, barcode }] = batch;
  const barcodes = batch.flatMap((scan) => scan.barcode ?? []);
  if (barcode === null)
    return callOperation(warehouse, "releaseLabel", {}, withinPatience()).then(() => ({ saved: [] }));
  if (typeof mode === "number") {
    return callOperation(warehouse, "countCopies", { id: mode, barcodes }, withinPatience()).then(
      (counted) => ({ counted }),
      (error) => (codeOf(error) === "gone" ? { uncounted: [...state.uncounted, ...barcodes] } : Promise.reject(error)),
    );
  }
  const tokens = batch.map((scan) => scan.token);
  const ages = batch.map(({ madeAt = Date.now() }) => Date.now() - madeAt);
  return { saved: await callOperation(warehouse, "scan", { date, mode, barcodes, tokens, ages }, withinPatience()) };
}

async function save(): Promise<void> {
  if (isSaving) return;
  isSaving = true;
  try {
    while (state.unsaved.length > 0) {
      const batch = nextBatch();
      const answer = await send(batch);
      const tokens = new Set(batch.map((scan) => scan.token));
      editUnsaved((scans) => scans.filter((scan) => !tokens.has(scan.token)), { ...answer, error: null });
    }
  } catch (error) {
    update({ error: error as Error });
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
  isSaving = false;
  if (state.unsaved.length > 0) save();
}

save();

/**
 * Takes scans as fast as they come and saves them in order, all that are waiting at once. It outlives
 * the screen and the page, and keeps trying those that fail.
 */
export const scanQueue = {
  add(scan: Omit<Unsaved, "token" | "madeAt">): void {
    const unsaved = { ...scan, token: crypto.randomUUID(), madeAt: Date.now() };
    editUnsaved((scans) => [...scans, unsaved]);
    save();
  },
  forgetUncounted: (): void => update({ uncounted: [] }),
  read: (): QueueState => state,
  subscribe(listener: () => void): () => void {
    listeners.add(listener);
    return () => listeners.delete(listener);
  },
};

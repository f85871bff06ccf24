import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** A folder that goes when the test ends, after whatever was opened later has been closed. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "rentaldesk-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

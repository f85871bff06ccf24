import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** These start a browser, an install or many processes, or simulate months. `npm run test:quick` leaves them out. */
const SLOW = [
  "test/{e2e,packages,electron/cli,electron/http,electron/features/simulation}/**/*.test.ts",
  "test/db/storage/kill.test.ts",
  "test/db/rentals/histories.test.ts",
  "test/electron/runtime/jobs.test.ts",
];

export default defineConfig({
  test: {
    setupFiles: ["test/support/seed.ts"],
    testTimeout: 120_000,
    hookTimeout: 600_000,
    // The database and the worker threads need real processes.
    pool: "forks",
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      { extends: true, test: { name: "slow", include: SLOW, globalSetup: ["test/support/global-setup.ts"] } },
      { extends: true, test: { name: "quick", include: ["test/**/*.test.ts"], exclude: SLOW } },
    ],
  },
});

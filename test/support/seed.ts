import fc from "fast-check";

fc.configureGlobal({ seed: Number(process.env.TEST_SEED ?? 2006), numRuns: Number(process.env.TEST_RUNS ?? 200) });

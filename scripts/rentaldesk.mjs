#!/usr/bin/env node
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT, runCommandLine } from "./runtime.mjs";

// Only a checkout has anything to set up.
if (existsSync(join(ROOT, "scripts", "setup.mjs"))) await import("./setup.mjs");

// `npm run` moves to the project's root, but the paths typed are meant from where the user stood.
const { npm_lifecycle_event: script, INIT_CWD: calledFrom } = process.env;
if (script === "rentaldesk" && calledFrom) process.chdir(calledFrom);

await runCommandLine(process.argv.slice(2));

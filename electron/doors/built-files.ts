import { join } from "node:path";

/** Where the build puts things, seen from dist/app. */
export const RENDERER_FOLDER = join(import.meta.dirname, "..", "renderer");
export const PRELOAD_SCRIPT = join(import.meta.dirname, "..", "preload", "preload.cjs");

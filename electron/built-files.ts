import { join } from "node:path";

/** Where the build puts things, seen from dist/app. */
const DIST = join(import.meta.dirname, "..");

export const RENDERER_FOLDER = join(DIST, "renderer");
export const PAGE = join(RENDERER_FOLDER, "index.html");
export const PRELOAD_SCRIPT = join(DIST, "preload", "preload.cjs");
export const ICON = join(DIST, "icon.png");

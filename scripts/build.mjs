import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createCanvas, loadImage } from "@napi-rs/canvas";
import react from "@vitejs/plugin-react";
import { build } from "vite";
import { ROOT } from "./runtime.mjs";

const ICON_PIXELS = 1024;
const dist = join(ROOT, "dist");
/** @type {import("vite").InlineConfig} */
const common = { root: ROOT, configFile: false, logLevel: "warn", publicDir: false };

/**
 * @param {string[]} names
 * @returns {Record<string, string>}
 */
const entries = (names) => Object.fromEntries(names.map((name) => [name, join(ROOT, "electron", `${name}.ts`)]));

// A test runner sets this to "test", which would give React's development build.
process.env.NODE_ENV = "production";
rmSync(dist, { recursive: true, force: true });

// Libraries stay outside the bundle. Chunks lie beside the entries, where threads look for them.
await build({
  ...common,
  build: {
    ssr: true,
    target: "node24",
    outDir: join(dist, "app"),
    rolldownOptions: {
      input: entries(["main", "cli", "operations-thread", "solver-thread", "simulator-thread", "planner-thread"]),
      external: ["electron"],
      output: { chunkFileNames: "[name]-[hash].js" },
    },
  },
});

// A sandboxed preload script has to be one CommonJS file.
await build({
  ...common,
  build: {
    ssr: true,
    outDir: join(dist, "preload"),
    rolldownOptions: {
      input: entries(["preload"]),
      external: ["electron"],
      output: { format: "cjs", entryFileNames: "preload.cjs" },
    },
  },
});

await build({
  ...common,
  root: join(ROOT, "renderer"),
  base: "./",
  plugins: [react()],
  build: { outDir: join(dist, "renderer"), emptyOutDir: true, assetsInlineLimit: 0, chunkSizeWarningLimit: 1500 },
});

// The installers, the window and About all want the icon as a bitmap.
const drawing = readFileSync(join(ROOT, "renderer", "icon.svg"), "utf8");
const icon = await loadImage(
  Buffer.from(drawing.replace("<svg", `<svg width="${ICON_PIXELS}" height="${ICON_PIXELS}"`)),
);
const canvas = createCanvas(ICON_PIXELS, ICON_PIXELS);
canvas.getContext("2d").drawImage(icon, 0, 0);
writeFileSync(join(dist, "icon.png"), canvas.toBuffer("image/png"));

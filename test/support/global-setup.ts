import { requireChromium } from "./chromium.ts";

export function setup() {
  requireChromium();
}

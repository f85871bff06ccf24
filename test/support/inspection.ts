import { join } from "node:path";
import axe from "axe-core";
import { expect } from "vitest";
import { goToScreen } from "./page.ts";

const MOST_TABS = 400;
const SIZES = [
  { width: 1920, height: 1080 },
  { width: 1366, height: 768 },
  { width: 1024, height: 640 },
  { width: 1280, height: 720 },
];

/** Works a page by keyboard alone: Tab until the control has the focus, and then a key. */
export function keyboardOn(page) {
  async function reach(control) {
    await control.waitFor();
    for (let tabs = 0; !(await control.evaluate((own) => own === document.activeElement)); tabs++) {
      if (tabs === MOST_TABS) throw new Error(`Tab never reaches ${control}`);
      await page.keyboard.press("Tab");
    }
  }
  async function enter(control) {
    await reach(control);
    await page.keyboard.press("Enter");
  }
  const button = (name, within) => within.getByRole("button", { name, exact: typeof name === "string" }).last();
  return {
    enter,
    press: (name) => enter(button(name, page)),
    goTo: (name) => goToScreen(page, name, enter),
    async openFirstRow() {
      await page.getByRole("gridcell", { name: /\S/ }).first().waitFor();
      await enter(page.getByRole("grid").first());
    },
    leave: () => page.keyboard.press("Escape"),
  };
}

/** Runs in the page. Tables scroll down in their panels, but nothing should scroll or be cut off sideways. */
function spills() {
  const boxes = document.querySelectorAll(
    "html, main, dialog[open], dialog[open] .body, .panel, .scroller, .sidebar nav",
  );
  return [...boxes]
    .filter(
      (box) => box.scrollWidth > box.clientWidth + 1 || (box.matches("nav") && box.scrollHeight > box.clientHeight),
    )
    .map((box) => `${box.localName}.${box.className} does not fit`);
}

/** Runs in the page. Text that is still fading in has less contrast than it will have. */
function finishAnimations() {
  for (const animation of document.getAnimations()) animation.finish();
}

/** Holds what is on the screen to axe, light and dark, and to the window. TEST_PICTURES names a folder for pictures of it. */
export async function inspect(page, name) {
  await page.locator('[aria-busy="true"], .working').first().waitFor({ state: "detached" });
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const faults = [];
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    for (const size of process.env.TEST_PICTURES ? SIZES : []) {
      await page.setViewportSize(size);
      // Charts follow the window a moment later.
      await page.waitForTimeout(300);
      await page.screenshot({ path: join(process.env.TEST_PICTURES, `${colorScheme}-${size.width}`, `${name}.png`) });
    }
    await page.evaluate(finishAnimations);
    const scope = colorScheme === "dark" ? { runOnly: ["color-contrast"] } : {};
    const { violations } = await page.evaluate((own) => window.axe.run({ ...own, resultTypes: ["violations"] }), scope);
    faults.push(
      ...violations.map(({ id, nodes }) => `${colorScheme}: ${id} at ${nodes[0].target} ${nodes[0].failureSummary}`),
    );
  }
  expect.soft([...faults, ...(await page.evaluate(spills))], name).toEqual([]);
}

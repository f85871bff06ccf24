import { join } from "node:path";

export const picture = (page, name) =>
  process.env.TEST_PICTURES && page.screenshot({ path: join(process.env.TEST_PICTURES, `${name}.png`) });

/** Sends the keys with a scanner's time stamps, 10 ms apart, however busy the computer is. */
export async function scanWith(page, barcode, ending = "Enter") {
  const session = await page.context().newCDPSession(page);
  const start = Date.now() / 1000;
  const sent = [...barcode, ending].flatMap((key, i) => {
    const text = key === "Enter" ? "\r" : key.length === 1 ? key : undefined;
    const event = { key, text, windowsVirtualKeyCode: { Enter: 13, Tab: 9 }[key], timestamp: start + i / 100 };
    return ["keyDown", "keyUp"].map((type) => session.send("Input.dispatchKeyEvent", { type, ...event }));
  });
  await Promise.all(sent);
}

/** Opens a screen from the sidebar, where the manager's tools may have to be unfolded first. */
export async function goToScreen(page, name, press) {
  const sidebar = page.getByRole("navigation");
  const link = sidebar.getByRole("link", { name, exact: true });
  await sidebar.waitFor();
  if (!(await link.isVisible())) await press(sidebar.getByRole("button", { name: "Manager's tools" }));
  await press(link);
}

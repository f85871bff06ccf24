import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { createCanvas, loadImage } from "@napi-rs/canvas";
import { scanImageData } from "@undecaf/zbar-wasm";
import { expect, onTestFinished, test } from "vitest";
import { localDay } from "../../electron/runtime/machine.ts";
import { launchChromium } from "../support/chromium.ts";
import { consoleWith } from "../support/console.ts";
import { startHost } from "../support/host.ts";
import { inspect } from "../support/inspection.ts";
import { smallWarehouse } from "../support/warehouse.ts";

const [PHONE, DESK] = [
  { width: 360, height: 640 },
  { width: 1280, height: 720 },
];

/** A browser of its own. The other tests of sharing show that its certificate can be trusted. */
async function openStation(link, viewport) {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport, ignoreHTTPSErrors: true });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  onTestFinished(() => expect(faults).toEqual([]));
  await page.goto(link);
  return {
    page,
    see: (text) => page.getByText(text).first().waitFor(),
    press: (name) =>
      page
        .getByRole("button", { name, exact: typeof name === "string" })
        .first()
        .click(),
    async scan(...barcodes) {
      await page.getByLabel(/^Scan a disc/).focus();
      await page.keyboard.type(`${barcodes.join("\n")}\n`);
    },
    async lookAtPhone(name) {
      if (process.env.TEST_PICTURES)
        await page.screenshot({ path: join(process.env.TEST_PICTURES, `${name}.png`), animations: "disabled" });
      const spills = () =>
        [...document.querySelectorAll("html, main, .scroller, dialog[open]")]
          .filter((box) => box.scrollWidth > box.clientWidth + 1)
          .map((box) => box.className || box.localName);
      expect.soft(await page.evaluate(spills), name).toEqual([]);
    },
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function readQrCode(png) {
  const image = await loadImage(png);
  const drawing = createCanvas(image.width, image.height).getContext("2d");
  drawing.drawImage(image, 0, 0);
  return (await scanImageData(drawing.getImageData(0, 0, image.width, image.height))).map((symbol) => symbol.decode());
}

test("a manager shares the warehouse, gives a station its link, and revokes it", async () => {
  const { page, press, goTo, see, download } = await consoleWith({});
  await goTo("Settings");
  await press("Stations and web shop");
  await page.getByLabel("Share it on").selectOption("127.0.0.1");
  await page.getByLabel("Port").fill(String(await freePort()));
  await inspect(page, "sharing-off");
  await press("Start sharing");
  await see("On, at https://127.0.0.1");
  expect((await download("Save the certificate")).toString()).toContain("BEGIN CERTIFICATE");
  await press("Add a key");
  await page.getByLabel("Name").fill("Office");
  await page.getByLabel("Role").selectOption("staff");
  await press("Add it");
  const link = await page.getByLabel(/^Open this link/).inputValue();
  expect(await readQrCode(await page.getByLabel("The link as a QR code").screenshot())).toEqual([link]);
  await inspect(page, "new-key");
  await press("Copy");
  await see("Copied");
  await press("Done");
  await inspect(page, "sharing");

  const office = await openStation(link, DESK);
  await office.press("Propose the allocation");
  expect(await office.page.getByRole("navigation").textContent()).not.toMatch(/Settings|Backups/);
  await goTo("Today");
  await see("Approve 4 discs");
  await goTo("Audit log");
  await page.getByRole("gridcell", { name: "Office", exact: true }).waitFor();

  await goTo("Settings");
  await press("Stations and web shop");
  await press("Revoke Office");
  await press("Revoke it");
  await office.see("has been revoked");
  await office.page.reload();
  await office.see("Rental Desk is not connected");
});

test("two browsers pack one wave, through a network fault, a lost answer and a crash of the host", async () => {
  const desk = await smallWarehouse();
  desk.today = localDay();
  await desk.propose();
  await desk.call("approve");
  const lines = (await desk.call("shipments", { wave: 1, state: "to-pick", offset: 0, limit: 9 })).rows;
  const flags = ["--listen", "127.0.0.1", "--https", "--port", await freePort()];
  let host = await startHost(desk.database, ...flags);
  onTestFinished(() => host.stop());
  const linkOf = async (name) =>
    `${host.stationUrls[0]}#token=${(await desk.call("addKey", { name, role: "scanner" })).key}`;
  const bench = await openStation(await linkOf("Bench 1"), DESK);
  const phone = await openStation(await linkOf("Handheld"), PHONE);

  await bench.scan(lines[0].reference);
  await phone.scan(lines[1].reference);
  await bench.see(`Label in hand: “${lines[0].titleName}”`);
  await phone.see(`Label in hand: “${lines[1].titleName}”`);
  await phone.lookAtPhone("phone-label");
  await phone.press("Not on the shelf");
  await phone.page.getByRole("dialog").waitFor();
  await phone.lookAtPhone("phone-short-pick");
  await phone.press("Close");
  await bench.scan(lines[0].barcode);
  await phone.see("3 discs to ship");

  await phone.page.context().setOffline(true);
  await phone.scan(lines[1].barcode);
  await phone.see("1 scan is not saved yet");
  await phone.lookAtPhone("phone-offline");
  await phone.page.context().setOffline(false);
  await phone.see(`Shipped: ${lines[1].titleName}`);
  await phone.lookAtPhone("phone-shipped");

  // The host takes this scan, but its answer never arrives.
  let isLost = false;
  await bench.page.route("**/call", async (route) => {
    if (isLost || !route.request().postDataBuffer().includes("tokens")) return route.continue();
    isLost = true;
    await route.fetch();
    await route.abort();
  });
  await bench.scan(lines[2].barcode);
  await bench.see("1 scan is not saved yet");
  await host.stop("SIGKILL");
  await phone.scan(lines[3].reference, lines[3].barcode);
  await phone.see("2 scans are not saved yet");
  const link = phone.page.url();
  await phone.page.goto("about:blank");
  host = await startHost(desk.database, ...flags);
  await phone.page.goto(link);
  for (const station of [bench, phone]) await station.see("No disc is waiting to leave");
  await bench.see(`Shipped: ${lines[2].titleName}`);
  expect(
    desk.sql("SELECT station, outcome FROM scans ORDER BY station, key").map((own) => `${own.station} ${own.outcome}`),
  ).toEqual([
    ...["label", "shipped", "shipped"].map((outcome) => `Bench 1 ${outcome}`),
    ...["label", "shipped", "label", "shipped"].map((outcome) => `Handheld ${outcome}`),
  ]);
  await desk.call("check");

  await bench.page.getByRole("link", { name: "History" }).click();
  await bench.page.getByRole("gridcell", { name: "4 shipped" }).click();
  await bench.page.getByRole("gridcell", { name: "Alpha" }).click();
  await bench.see("Order R");
  expect(await bench.page.getByRole("alert").allTextContents()).toEqual([]);

  await desk.load("copies", "barcode,title_id,bin\n005,Z,C-1");
  await desk.call("openStocktake", { from: "C-1" });
  await phone.press("Stock-take");
  await phone.lookAtPhone("phone-stock-takes");
  await phone.press(/^Go on/);
  await phone.page.context().setOffline(true);
  await phone.scan("005");
  await phone.see("1 scan is not saved yet");
  await phone.page.context().setOffline(false);
  await phone.see("Counted: “Zeta”");
  await phone.lookAtPhone("phone-stock-take");
});

import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { addressOf, ROOT } from "../support/cli.ts";
import { scratchFolder } from "../support/scratch.ts";

const NOT_IN_GIT = ["node_modules", "dist", "release", ".git"];
const INSTALL_LIMIT_MS = 600_000;

/** As a new terminal has it: without the checkout's Node, or what npm tells its scripts. */
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache))/.test(name))),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
};
const shell = process.platform === "win32";
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, shell, encoding: "utf8", stdio: "pipe" });

function tarball() {
  const folder = scratchFolder();
  run(ROOT, "npm", "pack", "--pack-destination", folder);
  return join(folder, readdirSync(folder)[0]);
}

function gitUrl() {
  const folder = scratchFolder();
  cpSync(ROOT, folder, { recursive: true, filter: (path) => path === ROOT || !NOT_IN_GIT.includes(basename(path)) });
  run(folder, "git", "init");
  run(folder, "git", "add", ".");
  run(folder, "git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "--no-gpg-sign", "-mCopy");
  return `git+${pathToFileURL(folder)}`;
}

function install(source, ...flags) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "package.json"), "{}");
  run(folder, "npm", "install", "--prefer-offline", "--no-audit", ...flags, source);
  return { folder, command: join(folder, "node_modules", ".bin", "rentaldesk") };
}

test.each([
  ["a tarball", tarball],
  ["a git URL", gitUrl],
])(
  "installed from %s, it works a day and serves the console",
  async (_, source) => {
    const { folder, command } = install(source());
    const json = (...args) => JSON.parse(run(folder, command, ...args, "--db", "w.db", "--json"));
    json("demo", "--customers", "200", "--titles", "40");
    const { shipments } = json("propose");
    expect(shipments).toBeGreaterThan(0);
    expect(json("approve")).toMatchObject({ shipments });
    json("pick-list", "--format", "pdf", "--out", "picks.pdf");
    expect(readFileSync(join(folder, "picks.pdf"), "latin1")).toMatch(/^%PDF/);

    const url = await addressOf(command, ["serve", "--db", "w.db", "--json"], { cwd: folder, env, shell });
    const [, script] = /src="([^"]+\.js)"/.exec(await (await fetch(url)).text());
    expect(await (await fetch(new URL(script, url))).text()).toContain("Welcome to Rental Desk");
  },
  INSTALL_LIMIT_MS,
);

test(
  "installed without scripts, an old Node is told what to do",
  () => {
    const { folder } = install(tarball(), "--ignore-scripts");
    const asNode20 = 'data:text/javascript,Object.defineProperty(process.versions, "node", { value: "20.0.0" })';
    const launcher = join(folder, "node_modules", "rentaldesk", "scripts", "rentaldesk.mjs");
    expect(spawnSync(process.execPath, ["--import", asNode20, launcher, "--help"], { encoding: "utf8" })).toMatchObject(
      {
        status: 1,
        stderr: expect.stringContaining("npm rebuild node"),
      },
    );
  },
  INSTALL_LIMIT_MS,
);

import { expect, test } from "vitest";
import { commandLineIn } from "../../support/cli.ts";
import { scratchFolder } from "../../support/scratch.ts";

const commandsIn = (help) =>
  (help.split("Commands:")[1]?.match(/(?<=^ {2})[a-z-]+(?= )/gm) ?? []).filter(
    (name) => name !== "help" && name !== "rentaldesk",
  );

test("every command has help with an example, which uses only its own options", () => {
  const run = commandLineIn(scratchFolder());
  const commands = commandsIn(run("--help").stdout);
  expect(commands).toEqual(expect.arrayContaining(["import", "propose", "plan", "serve"]));
  for (const command of commands) {
    const { status, stdout } = run(command, "--help");
    const [usage, examples] = stdout.split("\nExample:\n");
    expect([status, examples]).toEqual([0, expect.stringContaining(`rentaldesk ${command}`)]);
    const usages = [usage, ...commandsIn(usage).map((inner) => run(command, inner, "--help").stdout)].join("\n");
    for (const option of examples.match(/--[a-z-]+/g) ?? []) expect(usages).toContain(`  ${option} `);
  }
});

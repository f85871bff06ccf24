import { type Command, Option } from "commander";
import { ROLES, type Role } from "../../../core/roles.ts";
import { type CommandLine, example } from "../../runtime/command.ts";
import { addKey, keys, revokeKey } from "./operations.ts";

export function addKeyCommands({ program, inSession }: CommandLine): void {
  const parent = program
    .command("keys")
    .description("add, list or revoke the keys of stations and web shops")
    .addHelpText("after", example('keys add "Bench 1" --role scanner', "keys list", 'keys revoke "Bench 1"'));

  parent
    .command("add")
    .description("make a key, which is shown only this once")
    .argument("<name>", "the station, as the audit log will name it")
    .addOption(new Option("--role <role>", "what it may do").choices(ROLES).makeOptionMandatory())
    .action((name: string, { role }: { role: Role }, command: Command) =>
      inSession(command, async (session) => {
        const added = await session.call(addKey, { name, role });
        const use =
          role === "storefront"
            ? "Send it as “Authorization: Bearer KEY”."
            : "The station's link is the shared address, followed by #token=KEY.";
        session.print(added, () => `${added.key}\nThis is the only time that it is shown. ${use}`);
      }),
    );

  parent
    .command("list")
    .description("list the keys that are in force")
    .action((_, command: Command) =>
      inSession(command, async (session) => {
        const all = await session.call(keys, {});
        if (all.length === 0 && !session.isJson) console.log("There is no key.");
        for (const key of all) session.print(key, () => `${key.name}: ${key.role}, since ${key.addedAt.slice(0, 10)}`);
      }),
    );

  parent
    .command("revoke")
    .description("end a key, at once and for good")
    .argument("<name>", "the key's name")
    .action((name: string, _, command: Command) =>
      inSession(command, async (session) => {
        const revoked = await session.call(revokeKey, { name });
        session.print(revoked, () => `Revoked “${revoked.name}”.`);
      }),
    );
}

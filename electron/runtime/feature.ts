import { ROLES, type Role } from "../../core/roles.ts";
import type { CommandLine } from "./command.ts";
import type { Operations } from "./operation.ts";

export interface Feature {
  /** Modules that export operations, and nothing else but types. An operation's name is that of its export. */
  operations: readonly Operations[];
  commands: readonly ((commandLine: CommandLine) => void)[];
}

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** One table of all the features' operations. A name that is used twice is an error. */
export function mergeOperations<const Features extends readonly Feature[]>(
  features: Features,
): Intersection<Features[number]["operations"][number]> {
  const merged: Record<string, unknown> = {};
  for (const [name, operation] of features.flatMap((feature) => feature.operations).flatMap(Object.entries)) {
    if (Object.hasOwn(merged, name)) throw new Error(`Two operations are called “${name}”.`);
    merged[name] = operation;
  }
  return merged as ReturnType<typeof mergeOperations<Features>>;
}

export function withRoles<All extends Operations>(operations: All, roles: Record<Role, readonly (keyof All)[]>): All {
  const roleOf = (name: string): Role | undefined => ROLES.find((role) => roles[role].includes(name));
  const entries = Object.entries(operations).map(([name, operation]) => [name, { ...operation, role: roleOf(name) }]);
  return Object.fromEntries(entries);
}

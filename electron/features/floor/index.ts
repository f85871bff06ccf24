import type { Feature } from "../../runtime/feature.ts";
import { addFloorCommands } from "./commands.ts";
import * as paper from "./operations/paper.ts";
import * as problems from "./operations/problems.ts";
import * as rentals from "./operations/rentals.ts";
import * as scans from "./operations/scans.ts";
import * as shipping from "./operations/shipping.ts";
import * as waves from "./operations/waves.ts";
import { addPaperCommands } from "./paper/commands.ts";
import { addProblemCommands } from "./problem-commands.ts";

export const floorFeature = {
  operations: [paper, problems, rentals, scans, shipping, waves],
  commands: [addPaperCommands, addFloorCommands, addProblemCommands],
} satisfies Feature;

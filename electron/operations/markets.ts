import { z } from "zod";
import { summarise } from "../../core/day/summary.ts";
import { type NamedMarket, readMarket } from "../../core/matching/market-file.ts";
import { solve } from "../../core/matching/solve.ts";
import { findFault } from "../../core/matching/verify/verify.ts";
import { Refusal } from "../../core/refusal.ts";
import { decodeText } from "../import/encoding.ts";
import { listAssignments } from "../planning/assignments.ts";
import { fileInput, methodInput, type NamedFile, operation } from "./operation.ts";

function readMarketFile({ name, bytes }: NamedFile): NamedMarket {
  try {
    return readMarket(JSON.parse(decodeText(bytes).utf8.toString()));
  } catch (error) {
    if (error instanceof SyntaxError) throw new Refusal(`${name} is not valid JSON: ${error.message}`);
    throw error instanceof Refusal ? new Refusal(`${name}: ${error.message}`) : error;
  }
}

export const solveMarket = operation(
  "work",
  z.object({ file: fileInput, method: methodInput }),
  (_, { file, method }) => {
    const { market, customerIds, titleIds } = readMarketFile(file);
    const started = performance.now();
    const solution = solve(market, method);
    const solveMs = performance.now() - started;
    const fault = findFault(market, method, solution);
    if (fault) throw new Error(`The answer for ${file.name} failed its check: ${fault}.`);
    const nameOf = (customer: number): { id: string; name: string } => ({
      id: String(customerIds[customer]),
      name: String(customerIds[customer]),
    });
    return {
      summary: summarise(market, method, solution.matching, solveMs, nameOf),
      assignments: listAssignments({ market, customerIds, titleIds }, solution.matching),
    };
  },
);

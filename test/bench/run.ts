/** usage: npm run bench [-- solvers|shapes|day|history|lists|scans|stations|simulation|findings|balanced|max-rank|estimates|plans|import …]. With no names, it runs them all. */
import { cpus, totalmem } from "node:os";
import { benchDay } from "./day.ts";
import { benchHistory } from "./history.ts";
import { benchImport } from "./import.ts";
import { benchLists } from "./lists.ts";
import { benchPlans } from "./planning.ts";
import { benchScans } from "./scans.ts";
import { benchFindings, benchSimulation } from "./simulation.ts";
import { benchShapes, benchSolvers } from "./solvers.ts";
import { benchStations } from "./stations.ts";
import { benchBalanced, benchEstimates, benchMaxRank } from "./waits.ts";

const wanted = (name) => process.argv.length === 2 || process.argv.includes(name);

console.log(`${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`);
const lemonMs = wanted("solvers") ? benchSolvers() : undefined;
if (wanted("shapes")) benchShapes();
if (wanted("day")) await benchDay(lemonMs);
if (wanted("history")) await benchHistory();
if (wanted("lists")) await benchLists();
if (wanted("scans")) await benchScans();
if (wanted("stations")) await benchStations();
if (wanted("simulation")) benchSimulation();
if (wanted("findings")) benchFindings();
if (wanted("balanced")) benchBalanced();
if (wanted("max-rank")) benchMaxRank();
if (wanted("estimates")) benchEstimates();
if (wanted("plans")) benchPlans();
if (wanted("import")) benchImport();

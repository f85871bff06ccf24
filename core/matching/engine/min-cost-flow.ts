/**
 * A minimum-cost flow solver. Every exact matching algorithm is a sequence of calls to it.
 *
 * Problem
 *
 * The network has a node for each customer, a node for each title, and one sink. A customer supplies one unit of
 * flow for each open slot, and the sink demands all of them. There are three kinds of arc:
 *
 *   customer -> title   An entry arc, for a queue entry. Its capacity is 1, and flow on it ships a disc.
 *   customer -> sink    An empty arc, one for each unit. Its capacity is 1, and flow on it leaves a slot empty.
 *                       A customer's empty arcs are listed first, in order of cost.
 *   title -> sink       A sink arc. Its capacity is the title's copies, and its cost is `minPrice[title]`.
 *
 * The solver finds a flow of the least total cost that meets every supply and exceeds no capacity.
 *
 * Terms
 *
 * - A pseudoflow respects the capacities, but need not conserve flow at the nodes.
 * - A node's excess is its supply plus its inflow, less its outflow and its demand. A negative excess is a deficit.
 *   A pseudoflow with no excess anywhere is a flow.
 * - The residual network has each arc that could carry more flow, and the reverse, at the negated cost, of each arc
 *   that carries some.
 * - A price, or node potential, is a node's dual variable. Only differences of prices matter, so they are reported
 *   relative to the sink's.
 * - The reduced cost of an arc from u to v is cost + price[v] - price[u].
 * - An admissible arc is a residual arc whose reduced cost is zero.
 * - A node's distance is the length of a shortest residual path, with reduced costs as the lengths. Its distance
 *   label, or just label, estimates the number of admissible arcs between it and a deficit.
 *
 * Optimality
 *
 * A flow is optimal if and only if there are prices at which no residual arc has a negative reduced cost [1]. Here
 * that means that each customer uses the arcs that are cheapest in cost plus price, that no title's price is below
 * its `minPrice`, and that a title whose price is above it has a saturated sink arc: all its copies ship.
 *
 * Method
 *
 * This is the primal-dual method [1]. It keeps a pseudoflow that meets the optimality condition, and removes the
 * excesses. It starts with all prices at zero and every unit on its customer's cheapest unused arc. Callers start from
 * other prices by adding them to the costs and subtracting them from `minPrice`.
 *
 * Customers never have an excess, so they need no stored price and the searches skip them. Rerouting a unit from one
 * of its customer's arcs to another counts as a single residual arc between the two heads. From here on, and in the
 * code, "node" therefore means a title or the sink. Each round has two steps:
 *
 * 1. Dijkstra's algorithm [2] searches backward from all the deficits, and prices rise by the distances. Every
 *    excess then has a path of admissible arcs to a deficit.
 * 2. Push-relabel [3] sends excess along admissible arcs. It stops relabelling after a fixed amount of work, so
 *    unlike the textbook's step it may stop short of a maximum flow.
 *
 * Three heuristics save work, and each preserves the optimality condition. Where deficit nodes outnumber excess
 * nodes, a forward search from the excesses precedes step 1, and sends units along its disjoint paths. After every
 * third round, titles with an excess raise their prices one at a time, much as bids do in an auction algorithm [4].
 * When the titles start with only a few units of excess, each unit is sent along a shortest path of its own, as in the
 * successive shortest path method [1].
 *
 * Cost
 *
 * With n nodes, m arcs and at most s units a customer, a search takes O((n + s m) log n) time. Each round lowers the
 * total excess, which starts at no more than the greater of the total supply and the titles' total capacity. That
 * is the only bound claimed on the number of rounds. In practice a round takes about linear time, and the number of
 * rounds follows the number of distinct path costs, not of customers, so callers keep costs coarse and arc lists
 * short. Memory is linear in n + m, and nothing recurses.
 *
 * Numeric range
 *
 * Costs and prices are integers held in doubles. They are exact while the sums of costs and prices along a path stay
 * below 2^53. The solver does not check this: stages.ts uses small costs, and max-value.ts scales large ones down. A
 * cost of Infinity forbids an arc, and a cost or a `minPrice` of -Infinity keeps its arc saturated. Capacities and
 * excesses are 32-bit integers.
 *
 * Style
 *
 * A long loop has a function of its own, with nothing after it. V8 compiles a loop while it runs, and throws that code
 * away when it reaches a statement that has never run.
 *
 * Files
 *
 *   network.ts, incoming-arcs.ts              The arcs, by customer and by head.
 *   pseudoflow.ts                             The flow, the excesses and the prices.
 *   backward-search.ts, forward-search.ts     The shortest-path searches, which share dijkstra.ts and heap.ts.
 *   push-relabel.ts, price-rise.ts            Step 2, and the price rises of single titles.
 *   stages.ts, fair.ts, rank-maximal.ts       Lexicographic objectives, with one flow problem for each level.
 *   class-stages.ts, local-repair.ts          The levels that count one rank or class, which share a pseudoflow.
 *   class-arcs.ts, entries-by-class.ts        The network of rank-maximal.ts, which grows class by class.
 *   max-value.ts                              Sums of values, with candidate-arcs.ts and net-values.ts.
 *   price-estimate.ts                         The prices that max-value.ts starts from.
 *   value-*.ts, skip-values.ts                The values and classes of the entries, for each algorithm.
 *
 * References
 *
 * [1] R. K. Ahuja, T. L. Magnanti and J. B. Orlin. Network Flows: Theory, Algorithms, and Applications. Prentice
 *     Hall, 1993.
 * [2] E. W. Dijkstra. A note on two problems in connexion with graphs. Numerische Mathematik 1, 269-271, 1959.
 * [3] A. V. Goldberg and R. E. Tarjan. A new approach to the maximum-flow problem. Journal of the ACM 35(4),
 *     921-940, 1988.
 * [4] D. P. Bertsekas and D. A. Castañón. The auction algorithm for the transportation problem. Annals of Operations
 *     Research 20, 67-96, 1989.
 */
import type { Checkpoint } from "../solution.ts";
import { BackwardSearch } from "./backward-search.ts";
import { Dijkstra } from "./dijkstra.ts";
import { ForwardSearch } from "./forward-search.ts";
import type { IncomingArcs } from "./incoming-arcs.ts";
import type { Network } from "./network.ts";
import { PriceRise } from "./price-rise.ts";
import { Pseudoflow } from "./pseudoflow.ts";
import { PushRelabel } from "./push-relabel.ts";

const ROUNDS_BETWEEN_PRICE_RISES = 3;
const SMALL_EXCESS = 8;

export class MinCostFlow {
  /**
   * By title: the cost of its sink arc, which is the lower bound on its price. The caller sets it before each run,
   * to 0 or less. -Infinity forces every copy to ship.
   */
  readonly minPrice: Float64Array;
  /** By title, after a run: the residual capacity of its sink arc, which is the copies that do not ship. */
  readonly sinkResidual: Int32Array;
  readonly pseudoflow: Pseudoflow;
  readonly incoming: IncomingArcs;
  private readonly dijkstra: Dijkstra;
  private readonly backward: BackwardSearch;
  private readonly forward: ForwardSearch;
  private readonly pushRelabel: PushRelabel;
  private readonly priceRise: PriceRise;
  readonly checkpoint: Checkpoint;

  constructor(network: Network, checkpoint: Checkpoint) {
    const pseudoflow = new Pseudoflow(network);
    const dijkstra = new Dijkstra(pseudoflow.excess);
    this.pseudoflow = pseudoflow;
    this.dijkstra = dijkstra;
    this.backward = new BackwardSearch(pseudoflow, dijkstra);
    this.incoming = this.backward.incoming;
    this.forward = new ForwardSearch(pseudoflow, dijkstra);
    this.pushRelabel = new PushRelabel(pseudoflow, dijkstra.label, this.backward.neighbourLabel);
    this.priceRise = new PriceRise(pseudoflow);
    this.minPrice = pseudoflow.minPrice;
    this.sinkResidual = pseudoflow.sinkResidual;
    this.checkpoint = checkpoint;
  }

  /** Leaves an optimal flow in `network.flow`. Returns the prices, in an array that the next run overwrites. */
  run(): Float64Array {
    this.pseudoflow.initialise();
    return this.removeExcesses(false);
  }

  /** Goes on from a pseudoflow that meets the optimality condition. `isCollected` says that `incoming` is up to date. */
  removeExcesses(isCollected: boolean): Float64Array {
    const { price, network, excess } = this.pseudoflow;
    if (!isCollected) this.augmentIfExcessIsSmall();
    for (let round = 1; ; round++) {
      this.checkpoint();
      if (round > 1 && nodesWith(excess, -1).length > nodesWith(excess, 1).length) this.forward.run();
      const excessNodes = nodesWith(excess, 1);
      if (excessNodes.length === 0) break;
      if (round === 1 && !isCollected) this.incoming.collect(network);
      this.backward.raisePrices();
      this.pushRelabel.run(excessNodes, this.dijkstra.lastScannedLabel);
      if (round % ROUNDS_BETWEEN_PRICE_RISES === 0) this.priceRise.raiseAll(nodesWith(excess, 1));
    }
    subtractLast(price);
    return price;
  }

  /** An override leaves a small excess. A few local searches then cost less than collecting the incoming arcs. */
  private augmentIfExcessIsSmall(): void {
    const { excess, network } = this.pseudoflow;
    const excessNodes = nodesWith(excess, 1).filter((title) => title !== network.sink);
    if (excessNodes.reduce((sum, title) => sum + excess[title], 0) > SMALL_EXCESS) return;
    for (const title of excessNodes) while (excess[title] > 0) this.forward.augment(title);
  }
}

function nodesWith(excess: Int32Array, sign: 1 | -1): number[] {
  const nodes: number[] = [];
  for (let node = 0; node < excess.length; node++) if (Math.sign(excess[node]) === sign) nodes.push(node);
  return nodes;
}

function subtractLast(prices: Float64Array): void {
  for (let node = 0; node < prices.length; node++) prices[node] -= prices[prices.length - 1];
}

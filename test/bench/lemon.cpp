// The yardstick: a maximum-weight matching by one of LEMON's minimum-cost flow solvers.
// Reads "titles customers", each title's copies, then for each customer "slots entries" and that many
// "title value" pairs. Prints the optimum and the milliseconds spent solving, which leave out reading.
#include <chrono>
#include <iostream>
#include <string>
#include <vector>

#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

struct Network {
  lemon::SmartDigraph graph;
  lemon::SmartDigraph::ArcMap<int> capacity{graph};
  lemon::SmartDigraph::ArcMap<long long> cost{graph};
  lemon::SmartDigraph::NodeMap<int> supply{graph};

  void connect(lemon::SmartDigraph::Node from, lemon::SmartDigraph::Node to, int room, long long value) {
    const auto arc = graph.addArc(from, to);
    capacity[arc] = room;
    cost[arc] = -value;
  }
};

static long long next() {
  long long number = 0;
  std::cin >> number;
  return number;
}

static void read(Network& network) {
  const auto sink = network.graph.addNode();
  std::vector<lemon::SmartDigraph::Node> titles(next());
  const long long customers = next();
  for (auto& title : titles) network.connect(title = network.graph.addNode(), sink, next(), 0);
  for (long long c = 0; c < customers; c++) {
    const auto customer = network.graph.addNode();
    const int slots = next();
    network.supply[customer] = slots;
    network.supply[sink] -= slots;
    network.connect(customer, sink, slots, 0);
    for (long long entries = next(); entries > 0; entries--) {
      const auto title = titles[next()];
      network.connect(customer, title, 1, next());
    }
  }
}

template <template <class...> class Solver>
static void report(const Network& network) {
  using Clock = std::chrono::steady_clock;
  const auto started = Clock::now();
  Solver<lemon::SmartDigraph, int, long long> solver(network.graph);
  solver.supplyMap(network.supply).upperMap(network.capacity).costMap(network.cost).run();
  const auto micros = std::chrono::duration_cast<std::chrono::microseconds>(Clock::now() - started).count();
  std::cout << -solver.totalCost() << ' ' << micros / 1000.0 << '\n';
}

int main(int, char** argv) {
  std::ios::sync_with_stdio(false);
  Network network;
  read(network);
  if (std::string(argv[1]) == "simplex") report<lemon::NetworkSimplex>(network);
  else report<lemon::CostScaling>(network);
}

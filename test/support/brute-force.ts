/** The definitions of the objectives, applied to every matching of a tiny market. */

export const EXACT_METHODS = [
  { algorithm: "max-cardinality" },
  { algorithm: "max-weight" },
  ...[0, 1, 2, 4, 8].map((k) => ({ algorithm: "max-weight", k })),
  { algorithm: "rank-maximal" },
  { algorithm: "weighted-rank-maximal" },
  { algorithm: "fair" },
  { algorithm: "even-skips" },
  { algorithm: "balanced" },
];

export const ownersOf = ({ slots, queueStart }) =>
  [...slots].flatMap((_, c) => new Array(queueStart[c + 1] - queueStart[c]).fill(c));

export function allMatchings(market) {
  const owners = ownersOf(market);
  const [slots, copies, found] = [[...market.slots], [...market.copies], []];
  const visit = (entry, chosen) => {
    if (entry === owners.length) return found.push(chosen);
    visit(entry + 1, chosen);
    const [customer, title] = [owners[entry], market.entryTitle[entry]];
    if (slots[customer] === 0 || copies[title] === 0 || market.entryClosed?.[entry]) return;
    slots[customer]--;
    copies[title]--;
    visit(entry + 1, [...chosen, entry]);
    slots[customer]++;
    copies[title]++;
  };
  visit(0, []);
  return found;
}

/** Gives each matching a list of integers; the greater list, read from the left, is the better. */
export function scorer(market, { algorithm, k }) {
  const owners = ownersOf(market);
  const rankOf = (entry) => market.entryRank[entry];
  const values = owners.map((owner, entry) => {
    const own = k === undefined ? market.entryValue?.[entry] : undefined;
    const base = own === undefined ? BigInt(market.catalogSize - rankOf(entry) + 1) ** BigInt(k ?? 1) : BigInt(own);
    return base * BigInt(market.priority?.[owner] ?? 1);
  });
  const ranks = Array.from({ length: Math.max(0, ...market.entryRank) }, (_, i) => i + 1);
  const profile = (matching) => ranks.map((rank) => matching.filter((entry) => rankOf(entry) === rank).length);
  // These two follow the statements in docs/algorithms.md, number for number.
  const queueOf = (c) => [...owners.keys()].filter((entry) => owners[entry] === c);
  const above = (entry) => queueOf(owners[entry]).filter((other) => rankOf(other) < rankOf(entry)).length;
  const recent = [...market.slots].map((_, c) => Math.min(4000, market.recentSkips?.[c] ?? 0));
  const total = (matching, ofDisc, ofFirstDisc) => {
    const firsts = [...new Set(matching.map((entry) => owners[entry]))].filter((c) => !market.isServed?.[c]);
    const parts = [...matching.map((entry) => ofDisc(owners[entry], above(entry))), ...firsts.map(ofFirstDisc)];
    return [parts.reduce((a, b) => a + b, 0n)];
  };
  const evenDisc = (c, a) => 80_000n + BigInt(recent[c] + queueOf(c).length) ** 4n - BigInt(recent[c] + a) ** 4n;
  const T = 5 + Math.floor(Math.sqrt(recent.reduce((sum, R) => sum + R * R, 0) / (recent.length || 1)));
  const balancedDisc = (c, a) => {
    const cost = (x) =>
      BigInt(6 * x) + (32n * BigInt(Math.min(recent[c], 3 * T) + Math.min(x, T)) ** 8n) / BigInt(T) ** 7n;
    const L = queueOf(c).length;
    return BigInt(120 * T) + (cost(3 * L) - cost(a)) / BigInt(Math.min(market.slots[c], L));
  };
  const balancedFirst = (c) => BigInt(2500 * T) + 2000n * BigInt(Math.min(365, market.waitDays?.[c] ?? 0)) ** 4n;
  const scores = {
    "max-cardinality": (matching) => [matching.length, -matching.reduce((sum, entry) => sum + rankOf(entry), 0)],
    "max-weight": (matching) => [matching.reduce((sum, entry) => sum + values[entry], 0n), matching.length],
    "even-skips": (matching) => total(matching, evenDisc, () => 80_000n),
    balanced: (matching) => total(matching, balancedDisc, balancedFirst),
    "rank-maximal": profile,
    "weighted-rank-maximal": (matching) => [...matching.map((e) => values[e]).sort((a, b) => (a < b ? 1 : -1)), 0n],
    fair: (matching) => [
      matching.length,
      ...profile(matching)
        .reverse()
        .map((count) => -count),
    ],
  };
  return (matching) => scores[algorithm]([...matching]);
}

export function compareScores(a, b) {
  const at = a.findIndex((item, i) => item !== b[i]);
  return at < 0 ? 0 : a[at] > b[at] ? 1 : -1;
}

export function optima(market, method, matchings = allMatchings(market)) {
  const score = scorer(market, method);
  const scores = matchings.map(score);
  const best = scores.reduce((a, b) => (compareScores(a, b) >= 0 ? a : b));
  return matchings.filter((_, i) => compareScores(scores[i], best) === 0);
}

/** Whether another matching leaves nobody worse off, disc for disc, and somebody better off. */
export function isDominated(market, matching) {
  const owners = ownersOf(market);
  const seats = (entries) =>
    [...market.slots].flatMap((slots, c) => {
      const ranks = [...entries].filter((entry) => owners[entry] === c).map((entry) => market.entryRank[entry]);
      return Array.from({ length: slots }, (_, seat) => ranks[seat] ?? Infinity);
    });
  const own = seats(matching);
  return allMatchings(market)
    .map(seats)
    .some((other) => other.every((rank, i) => rank <= own[i]) && other.some((rank, i) => rank < own[i]));
}

export function hasBlockingPair(market, matching) {
  const owners = ownersOf(market);
  const gladly = (entry, held, room) =>
    held.length < room || held.some((e) => market.entryRank[e] > market.entryRank[entry]);
  return owners.some((owner, entry) => {
    if (matching.includes(entry) || market.entryClosed?.[entry]) return false;
    const title = market.entryTitle[entry];
    const ofCustomer = matching.filter((e) => owners[e] === owner);
    const ofTitle = matching.filter((e) => market.entryTitle[e] === title);
    return gladly(entry, ofCustomer, market.slots[owner]) && gladly(entry, ofTitle, market.copies[title]);
  });
}

const grouped = new Intl.NumberFormat("en");
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const walk = new Intl.Collator("en", { numeric: true });

export function formatCount(count: number): string {
  return grouped.format(count);
}

/** As in "1.2K". */
export function formatCompact(count: number): string {
  return compact.format(count);
}

/** As in "1 disc" and "1,200 discs". */
export function countOf(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** A whole percentage that says 0% or 100% only when that is exact. */
export function percent(part: number, whole: number): string {
  if (part === 0 || whole === 0) return "0%";
  const rounded = Math.round((100 * part) / whole);
  return part === whole ? "100%" : rounded === 0 ? "<1%" : rounded >= 100 ? ">99%" : `${rounded}%`;
}

/** One exact total as a share of another, rounded down to three decimals. */
export function shareOfBest(value: string, values: string[]): string {
  let best = BigInt(value);
  for (const other of values) if (BigInt(other) > best) best = BigInt(other);
  if (BigInt(value) === best) return "100%";
  return `${(Number((BigInt(value) * 100_000n) / best) / 1000).toFixed(3)}%`;
}

/** As in "1st", "12th" and "23rd". */
export function ordinal(rank: number): string {
  const teen = rank % 100 >= 11 && rank % 100 <= 13;
  return `${rank}${(!teen && ["th", "st", "nd", "rd"][rank % 10]) || "th"}`;
}

/** Walking order: A-2 comes before A-10. */
export function compareBins(a: string, b: string): number {
  return walk.compare(a, b);
}

/** Returns a sort key for database indexes, which ignores case and accents and puts 2 before 10. */
export function sortKey(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/0*(\d{1,9})/g, (_, digits: string) => `${digits.length}${digits}`);
}

/** Gives a clause its capital and its full stop. */
export function asSentence(clause: string): string {
  return `${clause.charAt(0).toUpperCase()}${clause.slice(1)}.`;
}

/** As in "a, b and c". */
export const listOf = (items: string[]): string => new Intl.ListFormat("en-GB").format(items);

/** As in "a, b and 3 more". `items` may be only the first of `count`. */
export function someOf(items: string[], count: number): string {
  const more = count - items.length;
  return `${items.join(", ")}${more > 0 ? ` and ${formatCount(more)} more` : ""}`;
}

/** Adds up the wanted films for the buyer, and queues those that have been stocked since. */
import { idsDiffer } from "../../core/import/film-index.ts";
import { exactKey, parseFilmName } from "../../core/import/film-names.ts";
import { describeWanted, type WantedFilm, wantsSeries } from "../../core/import/films.ts";
import { LIMITS } from "../../core/limits.ts";
import type { Db } from "../storage/connection.ts";
import { TitleFinder } from "./title-finder.ts";
import { allWishes, forgetWish } from "./wanted-films.ts";

export interface BuyersLine extends Pick<WantedFilm, "name" | "year" | "imdbId" | "tmdbId"> {
  isSeries: boolean;
  customers: number;
  /** The id of its title, if the catalog has it now. */
  stockedAs: string | null;
  /** The titles that it may be, in words. */
  mayBe: string;
}

const hasList = (db: Db): boolean => db.prepare("SELECT 1 FROM wanted_films").get() !== undefined;

/** The most wanted first. A film counts as one whether or not a list gave its ids. */
export function readBuyersList(db: Db): BuyersLine[] {
  if (!hasList(db)) return [];
  const finder = new TitleFinder(db);
  const lines = new Map<string, BuyersLine & { customerKeys: Set<number> }>();
  // Those with ids go first, so that a film without can join one by its name and year.
  const hasId = ({ imdbId, tmdbId }: WantedFilm): number => 2 * Number(imdbId !== null) + Number(tmdbId !== null);
  for (const { customer, film, wanted } of [...allWishes(db)].sort((a, b) => hasId(b.wanted) - hasId(a.wanted))) {
    const { name, year, imdbId, tmdbId } = wanted;
    const isSeries = wantsSeries(wanted);
    const keys = [
      film,
      tmdbId && `tmdb ${isSeries} ${tmdbId}`,
      name && `${isSeries} ${year} ${exactKey(parseFilmName(name).whole)}`,
    ].filter((key) => key) as string[];
    const { verdict, title, candidates } = finder.find(wanted, customer);
    const mayBe =
      title || verdict === "unstocked"
        ? ""
        : candidates.map((own) => `${describeWanted(own)}, id ${own.id}`).join(" or ");
    const line = keys.map((key) => lines.get(key)).find((own) => own && !idsDiffer(own, wanted)) ?? {
      name,
      year,
      imdbId,
      tmdbId,
      isSeries,
      customers: 0,
      stockedAs: null,
      mayBe,
      customerKeys: new Set<number>(),
    };
    line.name ||= name;
    line.tmdbId ??= tmdbId;
    line.stockedAs ??= title?.id ?? null;
    line.customers = line.customerKeys.add(customer).size;
    for (const key of keys) if (!lines.has(key)) lines.set(key, line);
  }
  return [...new Set(lines.values())]
    .map(({ customerKeys: _, ...line }) => line)
    .sort((a, b) => b.customers - a.customers || a.name.localeCompare(b.name, "en"));
}

/** Each goes to the end of the queue of those who wanted it. `matches` has a sentence for each film, the doubtful first. */
export function queueStockedFilms(db: Db): { added: number; matches: string[] } {
  if (!hasList(db)) return { added: 0, matches: [] };
  const finder = new TitleFinder(db);
  const append = db.prepare(
    `INSERT OR IGNORE INTO queue_entries (customer, title, position)
     SELECT :customer, :title, coalesce(max(position), 0) + 1 FROM queue_entries WHERE customer = :customer
     HAVING count(*) < ${LIMITS.queueLength}`,
  );
  let added = 0;
  const doubtsOf = new Map<string, number>();
  for (const wish of allWishes(db)) {
    const { title, doubts } = finder.find(wish.wanted, wish.customer);
    if (!title) continue;
    added += append.run({ customer: wish.customer, title: title.key }).changes;
    forgetWish(db, wish);
    const match = `${describeWanted(wish.wanted)} is taken to be ${describeWanted(title)}, id ${title.id}`;
    doubtsOf.set(`${match}${doubts.length > 0 ? `, though ${doubts.join(", and ")}` : ""}.`, doubts.length);
  }
  return { added, matches: [...doubtsOf].sort((a, b) => b[1] - a[1]).map(([match]) => match) };
}

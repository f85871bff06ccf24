/** Turns the rows of a list that describes its films into titles, and keeps what staff should review. */
import type { Row } from "../../core/catalog/fields.ts";
import type { FilmKind } from "../../core/catalog/film-fields.ts";
import {
  type CatalogFilm,
  completed,
  describeWanted,
  filmKey,
  isVague,
  type WantedFilm,
} from "../../core/import/films.ts";
import { UNCHECKED_YEAR } from "../../core/import/match-film.ts";
import { Refusal } from "../../core/refusal.ts";
import { countOf, someOf } from "../../core/text.ts";
import type { Db } from "../storage/connection.ts";
import { type Finding, TitleFinder } from "./title-finder.ts";
import { stageWantedFilms } from "./wanted-films.ts";
import { type FilmReview, keyFinder, type ListOptions, type OfferedTitle } from "./writer.ts";

const MOST_REVIEWED = 5000;
const NAMED_MATCHES = 3;

const offer = ({ id, name, year, format }: CatalogFilm): OfferedTitle => ({ id, name, year, format });

function toWanted(row: Row<"queues">): WantedFilm {
  if (!row.title && !row.imdb_id && !row.tmdb_id) throw new Refusal("title is empty");
  return completed({
    name: String(row.title ?? ""),
    originalName: (row.original_title ?? null) as string | null,
    year: (row.year ?? null) as number | null,
    kind: (row.type ?? null) as FilmKind | null,
    imdbId: (row.imdb_id ?? null) as string | null,
    tmdbId: (row.tmdb_id ?? null) as string | null,
  });
}

function reasonFor(wanted: WantedFilm, { verdict, candidates, isChosen }: Finding): string {
  const asked = describeWanted(wanted);
  const ids = candidates.map(({ id, year }) => `${id} (${year ?? "no year"})`).join(", ");
  if (verdict === "ambiguous") return `${asked} could be any of ${ids}`;
  const reason = `${asked} is not among the titles`;
  if (verdict === "similar")
    return `${reason}; it may be ${candidates.map((film) => `${film.id}, ${describeWanted(film)}`).join(" or ")}`;
  return candidates.length > 0 && !isChosen ? `${reason}; that name has only ${ids}` : reason;
}

export class ListReader {
  readonly reviews: FilmReview[] = [];
  private readonly finder: TitleFinder;
  private readonly options: ListOptions;
  private readonly titleKey: (id: string) => number;
  private readonly stage: ReturnType<typeof stageWantedFilms>;
  private readonly reviewed = new Set<string>();
  readonly counts = { loose: 0, unchecked: 0, unstocked: 0, remembered: 0 };

  constructor(db: Db, options: ListOptions) {
    this.finder = new TitleFinder(db);
    this.options = options;
    this.titleKey = keyFinder(db, "title_id");
    this.stage = stageWantedFilms(db);
  }

  /** Returns the row's title, or null for a film to pass over. Throws a Refusal for a bad row. */
  read(row: Row<"queues">, line: number, customer: number): number | null {
    const wanted = toWanted(row);
    const choice = this.options.choices[line];
    if (choice !== undefined) this.finder.choose(wanted, customer, choice === null ? null : this.titleKey(choice));
    const finding = this.finder.find(wanted, customer);
    const { verdict, title, doubts, isChosen } = finding;
    const isForBuyer = (verdict === "unstocked" || verdict === "similar") && wanted.kind !== "other";
    this.stage(customer, isForBuyer ? wanted : null);
    if (!title || doubts.length > 0 || isChosen || choice !== undefined)
      this.review(wanted, finding, line, isVague(wanted) ? String(row.customer_id) : null);
    if (doubts.length > 0) this.counts[doubts.join() === UNCHECKED_YEAR ? "unchecked" : "loose"]++;
    if (title && isChosen && choice === undefined) this.counts.remembered++;
    if (title) return title.key;
    if (verdict !== "unstocked" || !(isChosen || this.options.skipUnstocked))
      throw new Refusal(reasonFor(wanted, finding));
    this.counts.unstocked++;
    return null;
  }

  private review(wanted: WantedFilm, finding: Finding, line: number, customer: string | null): void {
    const key = `${filmKey(wanted)} ${customer}`;
    if ((this.reviewed.has(key) || this.reviews.length >= MOST_REVIEWED) && !(line in this.options.choices)) return;
    this.reviewed.add(key);
    const { verdict, title, doubts, candidates, isChosen } = finding;
    const film = describeWanted(wanted);
    this.reviews.push({
      line,
      film,
      customer,
      verdict,
      isChosen,
      doubts,
      title: title && offer(title),
      candidates: candidates.map(offer),
    });
  }

  notes(): string[] {
    const { loose, unchecked, unstocked, remembered } = this.counts;
    const examples = (isUnchecked: boolean): FilmReview[] =>
      this.reviews
        .filter(({ doubts }) => doubts.length > 0 && (doubts.join() === UNCHECKED_YEAR) === isUnchecked)
        .slice(0, NAMED_MATCHES);
    const looseOnes = examples(false).map(
      ({ film, title, doubts }) => `${film} as title ${title?.id} (${doubts.join(", and ")})`,
    );
    return [
      loose > 0 && `${countOf(loose, "row was", "rows were")} matched loosely: ${someOf(looseOnes, loose)}.`,
      unchecked > 0 &&
        `The year could not be checked for ${countOf(unchecked, "row")}: ${someOf(
          examples(true).map(({ film }) => film),
          unchecked,
        )}.`,
      remembered > 0 && `${countOf(remembered, "row was", "rows were")} matched as staff have chosen before.`,
      unstocked > 0 &&
        `${countOf(unstocked, "row is", "rows are")} for films that are not stocked, and so for the buyer's list.`,
    ].filter((note) => note !== false);
  }
}

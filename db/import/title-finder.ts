/** Finds the titles for the films of customers' lists, by the rules and by what staff have chosen. */

import { canPlay } from "../../core/day/rules.ts";
import { FilmIndex } from "../../core/import/film-index.ts";
import { type CatalogFilm, type CatalogTitle, filmKey, isVague, type WantedFilm } from "../../core/import/films.ts";
import { chooseEdition, type FilmMatch, matchFilm } from "../../core/import/match-film.ts";
import type { Db } from "../storage/connection.ts";
import { prepared } from "../storage/statements.ts";

const EVERYBODY = 0;
const REMEMBERED_MATCHES = 50_000;

export interface Finding {
  verdict: FilmMatch["verdict"];
  /** Set if it was found. */
  title: CatalogFilm | null;
  doubts: string[];
  /** The other titles that it could be. */
  candidates: CatalogFilm[];
  /** Staff have had a say in it. */
  isChosen: boolean;
}

function readTitles(db: Db): CatalogTitle[] {
  return db
    .prepare<[], CatalogTitle>(
      `SELECT key, title_id AS id, title AS name, year, release_date AS releaseDate, series, disc_number AS discNumber,
         format, imdb_id AS imdbId, tmdb_id AS tmdbId,
         key IN (SELECT title FROM copies WHERE status IN ('shelf', 'reserved', 'out')) AS hasCopies
       FROM titles ORDER BY key`,
    )
    .all()
    .map((title) => ({ ...title, hasCopies: Boolean(title.hasCopies) }));
}

const scopeOf = (wanted: WantedFilm, customer: number): [film: string, customer: number] => [
  filmKey(wanted),
  isVague(wanted) ? customer : EVERYBODY,
];

export class TitleFinder {
  private readonly db: Db;
  private readonly index: FilmIndex;
  /** A file for many customers has each film many times. */
  private readonly matches = new Map<string, FilmMatch>();

  constructor(db: Db) {
    this.db = db;
    this.index = new FilmIndex(readTitles(db));
  }

  private byRules(wanted: WantedFilm, ruledOut: number[]): FilmMatch {
    const key = JSON.stringify([wanted, ruledOut]);
    const match = this.matches.get(key) ?? matchFilm(this.index, wanted, (film) => ruledOut.includes(film.key));
    if (this.matches.size < REMEMBERED_MATCHES) this.matches.set(key, match);
    return match;
  }

  /** All that the rules alone would find or offer. */
  private offered(wanted: WantedFilm, ruledOut: number[] = []): CatalogFilm[] {
    const match = this.byRules(wanted, ruledOut);
    return match.verdict === "found" ? match.editions : match.candidates;
  }

  find(wanted: WantedFilm, customer: number): Finding {
    const choices = prepared(this.db, "SELECT title, is_match FROM title_choices WHERE film = ? AND customer = ?")
      .raw()
      .all(scopeOf(wanted, customer)) as [number, number][];
    const formats = prepared(this.db, "SELECT formats FROM customers WHERE key = ?").pluck().get(customer) as
      | string
      | null;
    const chosen = this.index.byKey.get(choices.find(([, isMatch]) => isMatch)?.[0] ?? -1);
    const others = (title?: CatalogFilm): CatalogFilm[] => this.offered(wanted).filter((film) => film !== title);
    const ruledOut = choices.flatMap(([title, isMatch]) => (isMatch ? [] : title));
    const match = this.byRules(wanted, ruledOut);
    // A title that has the film's own id, and that staff have not seen, goes before a stand-in that they chose.
    if (chosen && !(match.verdict === "found" && match.isById && !match.editions.includes(chosen))) {
      const editions = canPlay({ formats }, chosen) ? [chosen] : this.index.editionsOf(chosen);
      const title = chooseEdition(editions, wanted, formats).film;
      return { verdict: "found", title, doubts: [], candidates: others(title), isChosen: true };
    }
    const isChosen = choices.length > 0;
    if (match.verdict !== "found") {
      const candidates = match.verdict === "unstocked" ? others() : match.candidates;
      return {
        verdict: match.verdict,
        title: null,
        doubts: [],
        candidates,
        isChosen: isChosen && match.verdict === "unstocked",
      };
    }
    const { film, doubts } = chooseEdition(match.editions, wanted, formats);
    return {
      verdict: "found",
      title: film,
      doubts: [...match.doubts, ...doubts],
      candidates: others(film),
      isChosen: false,
    };
  }

  /** With no title, it is none of those that the catalog has now. A title that comes later is considered afresh. */
  choose(wanted: WantedFilm, customer: number, title: number | null): void {
    const scope = scopeOf(wanted, customer);
    prepared(this.db, "DELETE FROM title_choices WHERE film = ? AND customer = ?").run(scope);
    const insert = prepared(this.db, "INSERT INTO title_choices (film, customer, title, is_match) VALUES (?, ?, ?, ?)");
    if (title !== null) {
      for (const key of new Set([title, ...this.offered(wanted).map((film) => film.key)]))
        insert.run(scope, key, Number(key === title));
      return;
    }
    const ruledOut: number[] = [];
    while (this.byRules(wanted, ruledOut).verdict !== "unstocked")
      ruledOut.push(...this.offered(wanted, ruledOut).map((film) => film.key));
    for (const key of ruledOut) insert.run(scope, key, 0);
  }
}

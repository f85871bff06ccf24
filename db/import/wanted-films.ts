/** The films that customers' lists ask for, and that the catalog lacks. */
import { filmKey, type WantedFilm } from "../../core/import/films.ts";
import type { Db } from "../storage/connection.ts";
import { prepared } from "../storage/statements.ts";
import type { ImportJournal } from "./journal.ts";

/** A customer's films, as the journal keeps them. */
export type StoredFilms = [film: string, wanted: string][];

const filmsIn = (table: string, customer: string): string =>
  `(SELECT json_group_array(json_array(film, wanted) ORDER BY film) FROM ${table} own WHERE own.customer = ${customer} AND film <> '')`;

/** Returns a function that notes a row of a customer's new list, with its film if that is not stocked. */
export function stageWantedFilms(db: Db): (customer: number, wanted: WantedFilm | null) => void {
  db.exec(
    "CREATE TEMP TABLE new_films (customer INTEGER, film TEXT, wanted TEXT, PRIMARY KEY (customer, film)) WITHOUT ROWID",
  );
  const insert = db.prepare("INSERT OR IGNORE INTO new_films VALUES (?, ?, ?)");
  const counts = new Map<number, number>();
  return (customer, wanted) => {
    const place = (counts.get(customer) ?? 0) + 1;
    if (wanted) counts.set(customer, place);
    insert.run(customer, wanted ? filmKey(wanted) : "", JSON.stringify({ ...wanted, place }));
  };
}

export function readWantedFilms(db: Db, customer: number): StoredFilms {
  return JSON.parse(
    prepared(db, `SELECT ${filmsIn("wanted_films", "?")}`)
      .pluck()
      .get(customer) as string,
  );
}

export function setWantedFilms(db: Db, customer: number, films: StoredFilms, journal?: ImportJournal): boolean {
  const before = readWantedFilms(db, customer);
  if (JSON.stringify(before) === JSON.stringify(films)) return false;
  journal?.noteWantedFilms(customer, before, films);
  prepared(db, "DELETE FROM wanted_films WHERE customer = ?").run(customer);
  for (const film of films) prepared(db, "INSERT INTO wanted_films VALUES (?, ?, ?)").run(customer, film);
  return true;
}

/** Replaces the films of each customer that has a staged row. Returns for how many that is a change. */
export function replaceWantedFilms(db: Db, journal?: ImportJournal): number {
  const staged = prepared(db, `SELECT ${filmsIn("new_films", "?")}`).pluck();
  const customers = db.prepare<[], number>("SELECT DISTINCT customer FROM new_films").pluck().all();
  const changed = customers.filter((key) => setWantedFilms(db, key, JSON.parse(staged.get(key) as string), journal));
  db.exec("DROP TABLE new_films");
  return changed.length;
}

export interface Wish {
  customer: number;
  film: string;
  wanted: WantedFilm;
}

/** Those of open accounts, each in the order of its list. */
export function* allWishes(db: Db): Generator<Wish> {
  const select = db.prepare<[], [number, string, string]>(
    "SELECT customer, film, wanted FROM wanted_films JOIN customers c ON c.key = customer WHERE active ORDER BY customer, wanted ->> 'place'",
  );
  for (const [customer, film, wanted] of select.raw().all()) {
    const { place: _, ...own } = JSON.parse(wanted);
    yield { customer, film, wanted: own };
  }
}

export function forgetWish(db: Db, { customer, film }: Wish): void {
  prepared(db, "DELETE FROM wanted_films WHERE customer = ? AND film = ?").run(customer, film);
}

/** Decides which title a row of a list means. A wrong film is worse than none, so what is in doubt is only offered. */
import { canPlay } from "../day/rules.ts";
import { sortKey } from "../text.ts";
import { areEditions, type FilmIndex, idsDiffer, NAME_MATCHES, type NameMatch } from "./film-index.ts";
import { exactKey, formatNamedBy, parseFilmName } from "./film-names.ts";
import { type CatalogFilm, namesSeason, type WantedFilm, wantsSeries } from "./films.ts";

const MOST_CANDIDATES = 5;
export const UNCHECKED_YEAR = "the year could not be checked";

export type FilmMatch =
  /** `editions` are all one film. Each doubt is a clause. */
  | { verdict: "found"; editions: CatalogFilm[]; doubts: string[]; isById?: true }
  /** It is one of the candidates, or with "similar" it may be. */
  | { verdict: "ambiguous" | "similar"; candidates: CatalogFilm[] }
  /** The candidates have its name, but are other films. */
  | { verdict: "unstocked"; candidates: CatalogFilm[] };

/** How the years agree, the best way first. */
const YEAR_MATCHES = ["same", "off-by-one", "unchecked"] as const;
type YearMatch = (typeof YEAR_MATCHES)[number];

const DOUBTS: Record<NameMatch | YearMatch, string | null> = {
  same: null,
  "other-name": "it goes by another name",
  respelt: "its name is written in another way",
  "off-by-one": "the year is off by one",
  unchecked: UNCHECKED_YEAR,
};

function compareYears({ year }: WantedFilm, film: CatalogFilm): YearMatch | null {
  if (year === null) return "unchecked";
  if (film.year !== null)
    return YEAR_MATCHES[Math.abs(film.year - year) <= 1 ? Math.abs(film.year - year) : -1] ?? null;
  // A disc can come out any time after its film, but not before.
  const released = film.releaseDate === null ? Infinity : Number.parseInt(film.releaseDate, 10);
  return released >= year ? "unchecked" : null;
}

/** Few catalogs say what is a series, and a film can share both its name and its year with one. */
function isOfKind(wanted: WantedFilm, film: CatalogFilm, year: YearMatch): boolean {
  if (wanted.kind === "other") return false;
  // A series that only shares the title's name may be a set of films that is called after its first.
  if (film.seriesKey !== null) return wantsSeries(wanted) || (year === "same" && film.parsed.series === null);
  return wanted.kind === "mini-series" ? year === "same" : wanted.kind !== "series";
}

/** The looser the name, the better the year has to agree. */
function isSafe(name: NameMatch, year: YearMatch): boolean {
  return name === "same" || year === "same" || (name === "other-name" && year === "off-by-one");
}

function byId(index: FilmIndex, wanted: WantedFilm, named: Map<CatalogFilm, NameMatch>): CatalogFilm[] {
  // One TMDB id can be both a film and a series, and few catalogs say which they mean. So something else has to agree.
  function fits(film: CatalogFilm): boolean {
    if (idsDiffer(wanted, film) || wanted.kind === "other") return false;
    const isSameKind = wantsSeries(wanted) ? film.seriesKey !== null : wanted.kind === null || film.seriesKey === null;
    return (
      named.has(film) ||
      (isSameKind && ((film.seriesKey !== null && wantsSeries(wanted)) || compareYears(wanted, film) !== null))
    );
  }
  const found = index.byImdbId.get(wanted.imdbId ?? "") ?? index.byTmdbId.get(wanted.tmdbId ?? "")?.filter(fits) ?? [];
  return namesSeason(parseFilmName(wanted.name)) ? found.filter((film) => named.has(film)) : found;
}

/** `isRuledOut` holds for the titles that staff have said it is not. */
export function matchFilm(
  index: FilmIndex,
  wanted: WantedFilm,
  isRuledOut: (film: CatalogFilm) => boolean = () => false,
): FilmMatch {
  const named = index.named(wanted);
  const settled = byId(index, wanted, named).filter((film) => !isRuledOut(film));
  if (settled.length > 0) return { verdict: "found", editions: settled, doubts: [], isById: true };

  const isPossible = (film: CatalogFilm): boolean =>
    wanted.kind !== "other" && !isRuledOut(film) && !idsDiffer(wanted, film) && compareYears(wanted, film) !== null;
  const possible = [...named].flatMap(([film, name]) => {
    const year = compareYears(wanted, film);
    if (!year || !isPossible(film)) return [];
    const order = YEAR_MATCHES.indexOf(year) * NAME_MATCHES.length + NAME_MATCHES.indexOf(name);
    return { film, name, year, order, isSafe: isSafe(name, year) && isOfKind(wanted, film, year) };
  });
  possible.sort((a, b) => a.order - b.order);
  const first = possible.find((own) => own.isSafe);
  const filmsOf = (list: typeof possible): CatalogFilm[] => list.map(({ film }) => film);
  if (first) {
    const { name, year } = first;
    // With no year to go by, any film of that name is as likely.
    const rivals = possible.filter(
      (own) => (own.isSafe && own.order === first.order) || (year === "unchecked" && isOfKind(wanted, own.film, year)),
    );
    const films = filmsOf(rivals);
    const isOneFilm = films.every((a, i) => films.slice(0, i).every((b) => areEditions(a, b)));
    if (!isOneFilm) return { verdict: "ambiguous", candidates: filmsOf(possible).slice(0, MOST_CANDIDATES) };
    return {
      verdict: "found",
      editions: films,
      doubts: [DOUBTS[name], DOUBTS[year]].filter((doubt) => doubt !== null),
    };
  }
  const similar = [...new Set([...filmsOf(possible), ...(wanted.name ? index.similar(wanted, isPossible) : [])])];
  if (similar.length > 0) return { verdict: "similar", candidates: similar.slice(0, MOST_CANDIDATES) };
  return { verdict: "unstocked", candidates: [...named.keys()].slice(0, MOST_CANDIDATES) };
}

/** The edition for a customer with these formats, with the doubts that it adds. Of a series it is the first disc. */
export function chooseEdition(
  editions: CatalogFilm[],
  wanted: WantedFilm,
  formats: string | null,
): { film: CatalogFilm; doubts: string[] } {
  const asked = parseFilmName(wanted.name);
  const plays = (film: CatalogFilm): boolean =>
    canPlay({ formats }, { format: film.format ?? formatNamedBy(film.parsed.edition) });
  const isAsked = (film: CatalogFilm): boolean => film.parsed.edition === asked.edition;
  const isPartAsked = (film: CatalogFilm): boolean => exactKey(film.parsed.main) === exactKey(asked.main);
  const partOrder = (a: CatalogFilm, b: CatalogFilm): number => {
    const [first, second] = [sortKey(a.parsed.main), sortKey(b.parsed.main)];
    const byName = Number(first > second) - Number(first < second);
    return a.seriesKey === null ? 0 : (a.discNumber ?? 0) - (b.discNumber ?? 0) || byName;
  };
  const [film] = editions.toSorted((a, b) => {
    const prefer = (holds: (own: CatalogFilm) => boolean): number => Number(holds(b)) - Number(holds(a));
    return (
      prefer(plays) ||
      prefer(isPartAsked) ||
      partOrder(a, b) ||
      prefer((own) => own.hasCopies) ||
      prefer(isAsked) ||
      a.key - b.key
    );
  });
  const doubts = [
    !isAsked(film) && wanted.name !== "" && "it is another edition",
    !plays(film) && "the customer cannot play its format",
    editions.some((other) => partOrder(film, other) !== 0) && "it is only the first disc of several",
  ];
  return { film, doubts: doubts.filter((doubt) => doubt !== false) };
}

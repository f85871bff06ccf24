/** Finds the catalog's titles by their ids, their names and their words. */
import { exactKey, looseKey, parseFilmName, wordsOf } from "./film-names.ts";
import { type CatalogFilm, type CatalogTitle, splitTmdbId, type WantedFilm } from "./films.ts";

/** No DVD is older than this. */
const FIRST_DISCS = "1996-11-01";
/** If so large a share of the release dates is older, they are the dates of the films and not of the discs. */
const SHARE_OF_OLD_DATES = 0.05;
/** A word in more names than this says too little. */
const COMMON_WORD = 300;
const LEAST_LIKENESS = 0.6;

/** How a name matches, the best way first. */
export const NAME_MATCHES = ["same", "other-name", "respelt"] as const;
export type NameMatch = (typeof NAME_MATCHES)[number];

function addTo(index: Map<string, CatalogFilm[]>, keys: (string | null)[], film: CatalogFilm): void {
  for (const key of new Set(keys)) {
    if (key !== null && !index.get(key)?.push(film)) index.set(key, [film]);
  }
}

function letterPairs(key: string): Set<string> {
  return new Set(Array.from({ length: Math.max(1, key.length - 1) }, (_, at) => key.slice(at, at + 2)));
}

/** Dice's coefficient of their pairs of letters. A name that only lacks the other's subtitle or author is alike enough. */
function likeness(a: string, b: string): number {
  const [ofA, ofB] = [letterPairs(looseKey(a)), letterPairs(looseKey(b))];
  const dice = (2 * [...ofA].filter((pair) => ofB.has(pair)).length) / (ofA.size + ofB.size);
  const isPart = (part: string, whole: string): boolean =>
    whole.split(/:| [-–—] |['’]s? /).some((own) => looseKey(own) === looseKey(part));
  return isPart(a, b) || isPart(b, a) ? Math.max(dice, LEAST_LIKENESS) : dice;
}

const lessDisc = (name: string): string => name.replace(/\W*\bdis[ck] \w+\W*$/i, "");

function toFilm(title: CatalogTitle, areDatesOfFilms: boolean): CatalogFilm {
  const parsed = parseFilmName(title.name);
  const released = areDatesOfFilms && title.releaseDate ? Number.parseInt(title.releaseDate, 10) : null;
  // A series can also be a set of films, each with a name of its own.
  const isNamedForSeries = title.series !== null && exactKey(lessDisc(parsed.main)) === exactKey(title.series);
  const { tmdbId, isSeries } = splitTmdbId(title.tmdbId);
  if (isSeries) parsed.series ??= parsed.main;
  const series = parsed.series ?? (isNamedForSeries ? title.series : null);
  return {
    ...title,
    tmdbId,
    parsed,
    year: parsed.year ?? (title.year || released),
    seriesKey: series && exactKey(series),
  };
}

export class FilmIndex {
  readonly byKey = new Map<number, CatalogFilm>();
  readonly byImdbId = new Map<string, CatalogFilm[]>();
  readonly byTmdbId = new Map<string, CatalogFilm[]>();
  private readonly byName = new Map<string, CatalogFilm[]>();
  private readonly byOtherName = new Map<string, CatalogFilm[]>();
  private readonly byLooseName = new Map<string, CatalogFilm[]>();
  private readonly byWord = new Map<string, CatalogFilm[]>();

  constructor(titles: CatalogTitle[]) {
    const dates = titles.flatMap(({ releaseDate }) => releaseDate ?? []);
    const areDatesOfFilms = dates.filter((date) => date < FIRST_DISCS).length > SHARE_OF_OLD_DATES * dates.length;
    for (const title of titles) {
      const film = toFilm(title, areDatesOfFilms);
      const { main, whole, otherNames } = film.parsed;
      this.byKey.set(film.key, film);
      addTo(this.byImdbId, [film.imdbId], film);
      addTo(this.byTmdbId, [film.tmdbId], film);
      addTo(
        this.byName,
        [exactKey(main), exactKey(whole), film.seriesKey, film.seriesKey && exactKey(lessDisc(main))],
        film,
      );
      addTo(this.byOtherName, otherNames.map(exactKey), film);
      addTo(this.byLooseName, [looseKey(main)], film);
      addTo(this.byWord, [...wordsOf(whole), `${looseKey(main).slice(0, 3)}…`], film);
    }
  }

  /** Two names in brackets do not match each other, since either may be only a remark. */
  named({ name, originalName }: WantedFilm): Map<CatalogFilm, NameMatch> {
    const found = new Map<CatalogFilm, NameMatch>();
    const { isNumbered } = parseFilmName(name);
    const look = (index: Map<string, CatalogFilm[]>, keys: string[], match: NameMatch): void => {
      for (const film of keys.flatMap((key) => index.get(key) ?? []))
        if (!found.has(film)) found.set(film, isNumbered || film.parsed.isNumbered ? "respelt" : match);
    };
    const names = [name, originalName].flatMap((own) => (own ? parseFilmName(own) : []));
    const ownKeys = names.flatMap(({ main, whole }) => [exactKey(main), exactKey(whole)]);
    look(this.byName, ownKeys, "same");
    look(this.byOtherName, ownKeys, "other-name");
    look(
      this.byName,
      names.flatMap(({ otherNames }) => otherNames.map(exactKey)),
      "other-name",
    );
    look(
      this.byLooseName,
      names.map(({ main }) => looseKey(main)),
      "respelt",
    );
    return found;
  }

  /** Titles with a similar name, the most alike first. They are only ever offered. */
  similar({ name }: WantedFilm, isPossible: (film: CatalogFilm) => boolean): CatalogFilm[] {
    const { main } = parseFilmName(name);
    const lists = [...wordsOf(main), `${looseKey(main).slice(0, 3)}…`].map((word) => this.byWord.get(word) ?? []);
    const rarest = Math.min(...lists.map(({ length }) => length || Infinity));
    const sharing = new Set(lists.filter(({ length }) => length <= Math.max(COMMON_WORD, rarest)).flat());
    return [...sharing]
      .filter(isPossible)
      .map((film) => {
        const names = [film.parsed.main, ...film.parsed.otherNames];
        return { film, score: Math.max(...names.map((own) => likeness(main, own))) };
      })
      .filter(({ score }) => score >= LEAST_LIKENESS)
      .sort((a, b) => b.score - a.score)
      .map(({ film }) => film);
  }

  /** The title, and the other editions of its film. */
  editionsOf(film: CatalogFilm): CatalogFilm[] {
    const namesakes = this.byName.get(exactKey(film.parsed.main)) ?? [];
    return namesakes.filter((other) => other === film || areEditions(film, other));
  }
}

export const idsDiffer = (a: Pick<WantedFilm, "imdbId" | "tmdbId">, b: typeof a): boolean =>
  a.imdbId && b.imdbId ? a.imdbId !== b.imdbId : Boolean(a.tmdbId && b.tmdbId && a.tmdbId !== b.tmdbId);

/** Two titles that differ in nothing could be two films of one name and year, unless an id says otherwise. */
export function areEditions(a: CatalogFilm, b: CatalogFilm): boolean {
  if (a.seriesKey !== b.seriesKey || idsDiffer(a, b)) return false;
  if ((a.imdbId && b.imdbId) || (a.tmdbId && b.tmdbId)) return true;
  if (a.year !== b.year) return false;
  if (a.seriesKey !== null && (a.name !== b.name || a.discNumber !== b.discNumber)) return true;
  const differ = a.format !== b.format || a.parsed.edition !== b.parsed.edition;
  return differ && exactKey(a.parsed.whole) === exactKey(b.parsed.whole);
}

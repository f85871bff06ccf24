/** A film as a customer's list describes it, and as the catalog has it. */
import type { FilmKind } from "../catalog/film-fields.ts";
import type { TitleDetails } from "../catalog/title-details.ts";
import { exactKey, type FilmName, parseFilmName } from "./film-names.ts";

export interface WantedFilm {
  /** Empty if the list has only ids. */
  name: string;
  originalName: string | null;
  year: number | null;
  kind: FilmKind | null;
  imdbId: string | null;
  tmdbId: string | null;
}

export interface CatalogTitle extends TitleDetails {
  key: number;
  imdbId: string | null;
  tmdbId: string | null;
  hasCopies: boolean;
}

/** A title with its name taken apart. Its year is the film's own, wherever the catalog has that. */
export interface CatalogFilm extends CatalogTitle {
  parsed: FilmName;
  /** The key of the series, if the title is a series or a part of one, and not a film with a name of its own. */
  seriesKey: string | null;
}

export const wantsSeries = ({ kind }: WantedFilm): boolean => kind === "series" || kind === "mini-series";

/** TMDB numbers its films and its series apart, and the id of a series may say so. */
export function splitTmdbId(id: string | null): { tmdbId: string | null; isSeries: boolean } {
  return { tmdbId: id?.replace("tv/", "") ?? null, isSeries: id?.startsWith("tv/") ?? false };
}

/** Takes the year and the kind from the name and the TMDB id, where those have them. */
export function completed(wanted: WantedFilm): WantedFilm {
  const { year, series } = parseFilmName(wanted.name);
  const { tmdbId, isSeries } = splitTmdbId(wanted.tmdbId);
  return {
    ...wanted,
    tmdbId,
    year: year ?? wanted.year,
    kind: wanted.kind ?? (isSeries || series !== null ? "series" : null),
  };
}

/** All the seasons of a series share its ids. */
export const namesSeason = ({ series, main }: FilmName): boolean =>
  series !== null && /\b(season|series) \w/i.test(main);

/** Rows with the same key mean the same film. */
export function filmKey(wanted: WantedFilm): string {
  const { name, year, imdbId, tmdbId } = wanted;
  const kind = wantsSeries(wanted) ? "series" : wanted.kind === "other" ? "other" : "film";
  const parsed = parseFilmName(name);
  const id = imdbId ?? (tmdbId && `tmdb ${kind} ${tmdbId}`);
  if (!id) return `${kind} ${year ?? ""} ${exactKey(parsed.whole)}`;
  return namesSeason(parsed) ? `${id} ${exactKey(parsed.main)}` : id;
}

/** Without a year or an id, a name can mean one film to one customer and its remake to another. */
export const isVague = ({ year, imdbId, tmdbId }: WantedFilm): boolean => !year && !imdbId && !tmdbId;

export function describeWanted({ name, year, imdbId, tmdbId }: Omit<WantedFilm, "originalName" | "kind">): string {
  const named = `“${name || (imdbId ?? `TMDB ${tmdbId}`)}”`;
  return year === null || name.includes(`(${year}`) ? named : `${named} (${year})`;
}

import { expect, test } from "vitest";
import { FilmIndex } from "../../../core/import/film-index.ts";
import { completed } from "../../../core/import/films.ts";
import { chooseEdition, matchFilm } from "../../../core/import/match-film.ts";

// All of these films are made up.
const NO_IDS = { year: null, imdbId: null, tmdbId: null };
const PLAIN = { ...NO_IDS, releaseDate: null, series: null, discNumber: null, format: null, hasCopies: true };
const fieldsOf = (film) => (typeof film === "string" ? { name: film } : film);

/** The title's place in the catalog, or else the verdict. */
function find(catalog, film, formats = null) {
  const index = new FilmIndex(catalog.map((title, key) => ({ ...PLAIN, key, id: String(key), ...fieldsOf(title) })));
  const wanted = completed({ ...NO_IDS, name: "", originalName: null, kind: null, ...fieldsOf(film) });
  const match = matchFilm(index, wanted);
  if (match.verdict !== "found") return { result: match.verdict, candidates: match.candidates.map(({ key }) => key) };
  const edition = chooseEdition(match.editions, wanted, formats);
  return { result: edition.film.key, doubts: [...match.doubts, ...edition.doubts].join("; ") };
}

test.each([
  ["Quince Orchard, The (1999)", "The Quince Orchard", ""],
  ["Orchard, The: The Last Quince (1999)", "The Orchard - The Last Quince", ""],
  ["Été des coings, L' (1999)", "L’ete des coings", ""],
  ["Quittenbaum, Der [1999]", "DER QUITTENBAUM", ""],
  ["Pear & Quince... (1999/I)", "Pear and Quince", ""],
  ["Ærø Straße (1999)", "Aero Strasse", ""],
  ["Quince or (The Bitter Fruit) (1999)", "Quince: Or the Bitter Fruit", ""],
  ["Bitter Fruit (Fruta amarga, La) (1999)", "Bitter Fruit", ""],
  ["Bitter Fruit (Fruta amarga, La) (1999)", "La fruta amarga", "it goes by another name"],
  ["Bitter Fruit (a.k.a. Quince) (1999)", "Quince", "it goes by another name"],
  ["Fruta amarga (1999)", "Bitter Fruit (Fruta amarga)", "it goes by another name"],
  ["Quince, The: Special Collector's Edition (1999)", "The Quince", "it is another edition"],
  ["Quince (1999) [Blu-ray]", "Quince", "it is another edition"],
  ["Quince (1999)", "Quince - The Director's Cut", "it is another edition"],
  ["Quince: Part II (1999)", "Quince 2", "its name is written in another way"],
  ["Twelve Quinces (1999)", "The 12 Quinces", "its name is written in another way"],
  ["Quince (2000)", "Quince", "the year is off by one"],
  ["Quince", "Quince", "the year could not be checked"],
])("%s is %s of 1999", (title, name, doubts) => {
  expect(find(["Something Else (1999)", title], { name, year: 1999 })).toEqual({ result: 1, doubts });
});

test.each([
  ["a remake", "Quince (1971)", "Quince (1999)"],
  ["a film of two years later", "Quince (2001)", "Quince (1999)"],
  ["a sequel", "Quince 2 (2000)", "Quince (1999)"],
  ["the first film", "Quince (1999)", "Quince II (1999)"],
  ["a sequel with a subtitle", "Quince: The Return (2000)", "Quince (1999)"],
  ["a part in brackets", "Quince (Part 2) (1999)", "Quince (1999)"],
  ["a word for a number", "Nine (1999)", "9 (1999)"],
  ["another article in another year", "The Quince (2000)", "Quince (1999)"],
  ["a remark in both brackets", "Pear (Animated) (1999)", "Quince (Animated) (1999)"],
  ["another name with no year to check", "Pear (Quince)", "Quince (1999)"],
  ["a season", "Quince: Season 1 (1999)", "Quince (1999)"],
  ["a series with its years", "Quince (1999–2003)", "Quince (1999)"],
  ["a series with no year", { name: "Quince", series: "Quince", discNumber: 1 }, "Quince (1999)"],
  ["a film, for a series", "Quince (1999)", { name: "Quince", year: 1999, kind: "series" }],
  ["a film, for a game", "Quince (1999)", { name: "Quince", year: 1999, kind: "other" }],
  ["a disc that is older than the film", { name: "Quince", releaseDate: "1998-12-31" }, "Quince (1999)"],
  ["a film with a date from before discs", { name: "Quince", releaseDate: "1990-01-01" }, "Quince (1971)"],
  ["another IMDb id", { name: "Quince (1999)", imdbId: "tt1" }, { name: "Quince (1999)", imdbId: "tt2" }],
  ["another TMDB id", { name: "Quince (1999)", tmdbId: "1" }, { name: "Quince (1999)", tmdbId: "2" }],
  ["a film with a series's TMDB id", { name: "Pear", tmdbId: "1" }, { name: "Quince", tmdbId: "1", kind: "series" }],
  ["a bonus disc", "Quince (Bonus Disc) (1999)", "Quince (1999)"],
  ["a mini-series", "Quince (Miniseries) (1999)", "Quince (1999)"],
  ["a numeral in brackets, a year later", "Quince (II) (2000)", "Quince (1999)"],
  [
    "a series with a film's TMDB id",
    { name: "Pear (1971)", tmdbId: "1" },
    { name: "Quince (1999)", tmdbId: "1", kind: "film" },
  ],
  [
    "a film with the id of a series's link",
    { name: "Pear", series: "Fruit", tmdbId: "1" },
    { name: "Quince", tmdbId: "tv/1" },
  ],
  ["another season", { name: "Quince: Season 1", imdbId: "tt1" }, { name: "Quince: Season 3", imdbId: "tt1" }],
  ["a name with a long remark", "Pear (1999)", `Quince (${"unrated ".repeat(100)}x)`],
  ["another kana", "かき (1999)", "かぎ (1999)"],
])("%s is no match", (_, title, film) => {
  expect(find([title], film).result).toBeOneOf(["similar", "unstocked"]);
});

test("an id settles it, whatever the name and the year", () => {
  const catalog = ["Quince (1999)", { name: "Pear (1950)", imdbId: "tt1" }, { name: "Plum", tmdbId: "7" }];
  expect(find(catalog, { name: "Quince (1999)", imdbId: "tt1", tmdbId: "7" })).toEqual({ result: 1, doubts: "" });
  expect(find(catalog, { name: "Quince (1999)", imdbId: "tt2", tmdbId: "7" }).result).toBe(2);
  expect(find(catalog, { name: "Quince (1999)", imdbId: "tt2" }).result).toBe(0);
  expect(find(catalog, { name: "Unheard Of (1999)", originalName: "Quince" }).result).toBe(0);
});

test("the right year goes before the better name, and a tie is left to staff", () => {
  expect(find(["Quince (2000)", "Pear (Quince) (1999)", "Quince"], "Quince (1999)").result).toBe(1);
  for (const [catalog, film] of [
    [["Quince (1998)", "Quince (2000)"], "Quince (1999)"],
    [["Quince (1999)", "Quince (1999)"], "Quince (1999)"],
    [["Quince (1971)", "Quince: Special Edition (1999)"], "Quince"],
    [["Quince (1971)", "The Quince (1999)"], "Quince"],
  ]) {
    expect(find(catalog, film)).toEqual({ result: "ambiguous", candidates: [0, 1] });
  }
});

test("what is only alike is offered, if its year could be right", () => {
  const catalog = ["Quince Orchard: A Story (1999)", "Quince Orchards (1971)", "Quinse Orchard (2000)", "Pear (1999)"];
  expect(find(catalog, "Quince Orchard (1999)")).toEqual({ result: "similar", candidates: [2, 0] });
});

test("among editions, one that the customer can play goes first, then one with copies, then the one named", () => {
  const catalog = [
    { name: "Quince (1999)", format: "4K" },
    { name: "Quince (1999)", format: "DVD", hasCopies: false },
    { name: "Quince: Extended Edition (1999)", format: "DVD" },
    "Quince (1999) (Blu-ray)",
  ];
  expect(["DVD", "Blu-ray", "4K", null].map((formats) => find(catalog, "Quince (1999)", formats).result)).toEqual([
    2, 3, 0, 0,
  ]);
  expect(find(catalog, "Quince (Extended Edition) (1999)")).toEqual({ result: 2, doubts: "" });
  expect(find([catalog[0]], "Quince (1999)", "DVD").doubts).toBe("the customer cannot play its format");
});

test("a series finds its first disc, and the first film of a set is still a film", () => {
  const disc = (season, number) => ({
    name: `Quince: Season ${season}, Disc ${number}`,
    year: 1998 + season,
    series: "Quince",
    discNumber: 2 * season + number,
  });
  const catalog = ["Quince (1999)", disc(2, 1), disc(1, 2), disc(1, 1)];
  expect(find(catalog, { name: "Quince", year: 1999, kind: "series" })).toEqual({
    result: 3,
    doubts: "it is only the first disc of several",
  });
  expect(find(catalog, "Quince: Season 2").result).toBe(1);
  expect(find(catalog, "Quince: Season 1, Disc 2").result).toBe(2);
  expect(find(catalog, "Quince (1999)").result).toBe(0);
  expect(find([{ name: "Quince (1999)", series: "Quince" }], { name: "Quince (1999)", kind: "film" }).result).toBe(0);
});

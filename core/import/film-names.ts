/** Takes a film's name apart, and gives the keys by which two ways of writing it compare equal. */

/** In English, French, Spanish, Portuguese, Italian, German, Dutch, the Scandinavian languages and Hungarian. */
const ARTICLES =
  "the|an?|les?|la|l['’]|une?|el|los|las|un[ao]|os?|as|uma?|il|lo|i|gli|der|die|das|eine?|de|het|een|de[nt]|en|ett?|az|egy";
const TRAILING_ARTICLE = new RegExp(`^(.+?), ?(${ARTICLES})(:.*| [-–—] .*| \\(.*)?$`, "i");

const EDITION_WORD =
  String.raw`(?:special|collector['’]?s|deluxe|ultimate|limited|(?:\d+(?:st|nd|rd|th) )?anniversary|extended|unrated|` +
  "uncut|director['’]?s|theatrical|final|wide ?screen|full ?screen|remastered|restored|platinum|diamond|definitive|" +
  String.raw`steelbook|(?:two|three|\d)[- ]disc)`;
const EDITION = `(?:the )?(?:(?:${EDITION_WORD} )+(?:edition|cut|version)|criterion(?: collection| edition)?)`;
const FORMAT = "dvd|blu-? ?ray|4k(?: uhd| ultra hd)?|uhd";
const ONE_WORD_EDITION = `unrated|uncut|remastered|redux|wide ?screen|full ?screen|steelbook|${FORMAT}`;
const EDITION_PHRASES = new RegExp(
  `${EDITION}|${ONE_WORD_EDITION}|${EDITION_WORD}|3-?d|dubbed|subtitled|region \\w|ntsc|pal`,
  "gi",
);
const isEdition = (text: string): boolean => /^[ ,/+&]*$/.test(text.replace(EDITION_PHRASES, ""));
const EDITION_AT_END = new RegExp(
  `(?:(?::| [-–—]) +(?:${EDITION}|${ONE_WORD_EDITION})|,? (?:(?:${EDITION_WORD} )+edition|director['’]?s cut|${FORMAT}))$`,
  "i",
);

const LAST_BRACKETS = /^(.*\S)\s*(?:\(([^()]*)\)|\[([^[\]]*)\])$/;
const YEAR =
  /^(?<series>tv (?:mini[- ]?)?series )?(?<year>(?:18|19|20)\d\d)(?:\/[ivx]+| film|(?<range> ?[-–] ?\d*))?$/i;
/** These tell namesakes apart on IMDb and Wikipedia, and name nothing. */
const QUALIFIER = /^([IVX]{1,4}|V|TV|film|U\.?[SK]\.?)$/;
/** In brackets, these say that it is not the film of that name. */
const OTHER_WORK =
  /\b(bonus|extras|features|making of|soundtrack|trailers?|documentary|short|parody|(mini-?)?series)\b/i;
const NUMBER_WORDS = "one two three four five six seven eight nine ten eleven twelve thirteen".split(" ");
const PART_WORDS = ["part", "pt", "vol", "volume", "chapter", "episode"];
const PART = new RegExp(String.raw`^(${PART_WORDS.join("|")}|dis[ck]|season|series)\b|^\d+$`, "i");
const SEASON = new RegExp(
  String.raw`(?:[:,]| [-–—])? \(?(?:(?:season|series) (?:\d+|${NUMBER_WORDS.join("|")})\b|the complete .*(?:season|series)|(?:tv |animated |mini-? ?)series\)?$).*$`,
  "i",
);
const ROMAN = "i ii iii iv v vi vii viii ix x xi xii xiii".split(" ");
const LETTERS: Record<string, string> = { æ: "ae", œ: "oe", ø: "o", ß: "ss", ł: "l", đ: "d", ð: "d", þ: "th", ı: "i" };

export interface FilmName {
  /** Without its year, its edition and its other names. */
  main: string;
  /** With the other names, since brackets can be part of a name. */
  whole: string;
  otherNames: string[];
  /** In lower case, or empty. */
  edition: string;
  year: number | null;
  /** If the name is that of a series or of one of its seasons: the series. */
  series: string | null;
  /** It has "(II)" or the like, which marks either a namesake or a sequel. */
  isNumbered: boolean;
}

export function parseFilmName(text: string): FilmName {
  const otherNames: string[] = [];
  const editions: string[] = [];
  let [main, brackets] = [text.replace(/\s+/g, " ").trim(), ""];
  let year: number | null = null;
  let [isSeries, isNumbered] = [false, false];
  for (;;) {
    const edition = EDITION_AT_END.exec(main);
    if (edition && edition.index > 0) {
      editions.unshift(edition[0].replace(/^\W+/, ""));
      main = main.slice(0, edition.index);
      continue;
    }
    const [, before, round, square] = LAST_BRACKETS.exec(main) ?? [];
    const inside = (round ?? square)?.trim();
    if (inside === undefined || ((PART.test(inside) || OTHER_WORK.test(inside)) && !YEAR.test(inside))) break;
    const dated = YEAR.exec(inside)?.groups;
    if (dated) {
      year = Number(dated.year);
      isSeries ||= Boolean(dated.series ?? dated.range);
    } else if (isEdition(inside)) editions.unshift(inside);
    else if (QUALIFIER.test(inside)) isNumbered ||= /^[IVX]{2,}$/.test(inside);
    else {
      otherNames.unshift(inside.replace(/^a\.?k\.?a\.?:? /i, ""));
      brackets = ` (${inside})${brackets}`;
    }
    main = before;
  }
  const series = SEASON.test(main) ? main.replace(SEASON, "") : isSeries ? main : null;
  return {
    main,
    whole: main + brackets,
    otherNames,
    edition: editions.join(" ").toLowerCase(),
    year,
    series,
    isNumbered,
  };
}

/** In lower case, without accents or punctuation, and with the article first. */
export function wordsOf(name: string): string[] {
  const words = name
    .replace(TRAILING_ARTICLE, "$2 $1$3")
    .normalize("NFKD")
    .toLowerCase()
    // In other scripts a mark makes another letter.
    .replace(/(?<=[\p{Script=Latin}\p{Script=Greek}е])\p{M}+/gu, "")
    .replace(/[æœøßłđðþı]/g, (letter) => LETTERS[letter])
    .replace(/&| \+ /g, " and ")
    .replace(/['’]/g, "")
    .match(/[\p{L}\p{N}\p{M}]+/gu);
  return words ?? [name];
}

export const exactKey = (name: string): string => wordsOf(name).join("");

/** As the exact key, but "Part II", "Two" and "2" are the same, and a leading "The" does not count. */
export function looseKey(name: string): string {
  const words = wordsOf(name);
  const rest = words.length > 1 && /^(the|an?)$/.test(words[0]) ? words.slice(1) : words;
  // Nine and 9 are two films of one year.
  if (rest.length === 1) return rest[0];
  const numbered = rest.map((word, at) => {
    const isNumeral = at > 0 && (word !== "i" || PART_WORDS.includes(rest[at - 1]));
    return String(NUMBER_WORDS.indexOf(word) + 1 || (isNumeral && ROMAN.indexOf(word) + 1) || word);
  });
  return numbered.filter((word, at) => !(PART_WORDS.includes(word) && /^\d+$/.test(numbered[at + 1] ?? ""))).join("");
}

/** The format that an edition's words name, if any. */
export function formatNamedBy(edition: string): string | null {
  if (/4k|uhd/.test(edition)) return "4K";
  return /blu-? ?ray/.test(edition) ? "Blu-ray" : edition.includes("dvd") ? "DVD" : null;
}

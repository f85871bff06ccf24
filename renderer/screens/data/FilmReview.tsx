/** The films of a customer's list that were not matched beyond doubt, each with the titles to choose from. */
import { type ReactNode, useEffect, useRef, useState } from "react";
import { asSentence, formatCount } from "../../../core/text.ts";
import { Button } from "../../components/Button.tsx";
import { SearchBox } from "../../components/SearchBox.tsx";
import { useLive } from "../../hooks/operations.ts";
import type { Report } from "./ImportChoices.tsx";

type Film = Report["films"][number];
type Title = Film["candidates"][number];
type Choices = Record<string, string | null>;

const ROWS_AT_ONCE = 100;
const OFFERED_TITLES = 5;
/** The values of the options that are no title. A title's is its id after "id:". */
const [UNDECIDED, NONE, SEARCH] = ["", "none", "search"];

const GROUPS = {
  doubtful: "Films to decide on",
  loose: "Matched loosely, or by an earlier choice",
  unstocked: "Not stocked",
};
type Group = keyof typeof GROUPS;

const groupOf = ({ verdict }: Film): Group =>
  verdict === "found" ? "loose" : verdict === "unstocked" ? "unstocked" : "doubtful";

function describeTitle({ id, name, year, format }: Title): string {
  return [name.includes(`(${year}`) || !year ? name : `${name} (${year})`, format, id].filter(Boolean).join(" · ");
}

function explain({ verdict, isChosen, doubts, candidates }: Film): string {
  if (isChosen) return "Staff chose this.";
  if (verdict === "ambiguous") return "Several titles fit.";
  if (verdict === "similar") return "The catalog has a similar title.";
  if (verdict === "found") return doubts.length > 0 ? asSentence(doubts.join(", and ")) : "";
  return candidates.length > 0 ? "Another film has that name." : "";
}

interface Props {
  films: Film[];
  choices: Choices;
  onChange: (choices: Choices) => void;
}

export function FilmReview({ films, choices, onChange }: Props): ReactNode {
  // A film stays in its first group, so that a choice does not move the row from under the pointer.
  const groups = useRef(new Map<number, Group>()).current;
  for (const film of films) if (!(film.line in choices)) groups.set(film.line, groupOf(film));
  return (Object.keys(GROUPS) as Group[]).map((group) => {
    const own = films.filter(({ line }) => groups.get(line) === group);
    return own.length > 0 && <FilmGroup key={group} group={group} films={own} choices={choices} onChange={onChange} />;
  });
}

function FilmGroup({ group, films, choices, onChange }: Props & { group: Group }): ReactNode {
  const [shown, setShown] = useState(ROWS_AT_ONCE);
  return (
    <details open={group === "doubtful"}>
      <summary>
        {GROUPS[group]}: {formatCount(films.length)}
      </summary>
      <table className="film-review" aria-label={GROUPS[group]}>
        <thead>
          <tr>
            <th className="number">Line</th>
            <th>On the list</th>
            <th>In the catalog (a choice is remembered)</th>
          </tr>
        </thead>
        <tbody>
          {films.slice(0, shown).map((film) => (
            <FilmRow
              key={film.line}
              film={film}
              choice={choices[film.line]}
              onChoose={(id) => onChange({ ...choices, [film.line]: id })}
            />
          ))}
        </tbody>
      </table>
      {films.length > shown && (
        <Button small onClick={() => setShown(shown + ROWS_AT_ONCE)}>
          Show more
        </Button>
      )}
    </details>
  );
}

function FilmRow({
  film,
  choice,
  onChoose,
}: {
  film: Film;
  choice: string | null | undefined;
  onChoose: (id: string | null) => void;
}): ReactNode {
  const [isSearching, setSearching] = useState(false);
  const id = choice !== undefined ? choice : film.verdict === "unstocked" ? null : film.title?.id;
  const value = isSearching ? SEARCH : id === undefined ? UNDECIDED : id === null ? NONE : `id:${id}`;
  // The order stays as it is, whichever of them is chosen.
  const titles = useRef(new Map<string, Title>()).current;
  for (const title of [film.title ?? [], film.candidates].flat()) titles.set(title.id, title);
  function choose(option: string): void {
    setSearching(option === SEARCH);
    if (option !== SEARCH) onChoose(option === NONE ? null : option.slice("id:".length));
  }
  return (
    <tr>
      <td className="number">{film.line}</td>
      <th scope="row">
        {film.film} {film.customer !== null && <span className="id">for {film.customer}</span>}
        {id === undefined && (
          <>
            {" "}
            <span className="badge warning">Undecided</span>
          </>
        )}
        <small className="muted block">{explain(film)}</small>
      </th>
      <td>
        <select
          aria-label={`The title for ${film.film}`}
          title={[...titles.values()].map(describeTitle).join("\n")}
          value={value}
          onChange={(event) => choose(event.target.value)}
        >
          {id === undefined && (
            <option value={UNDECIDED} disabled>
              {titles.size === 1
                ? `Is it ${describeTitle([...titles.values()][0])}?`
                : `Choose from ${titles.size} titles`}
            </option>
          )}
          {[...titles.values()].map((title) => (
            <option key={title.id} value={`id:${title.id}`}>
              {describeTitle(title)}
            </option>
          ))}
          <option value={NONE}>Not stocked: for the buyer's list</option>
          <option value={SEARCH}>Another title…</option>
        </select>
        {isSearching && (
          <TitleSearch
            onChoose={(title) => {
              titles.set(title.id, title);
              choose(`id:${title.id}`);
            }}
          />
        )}
      </td>
    </tr>
  );
}

function TitleSearch({ onChoose }: { onChoose: (title: Title) => void }): ReactNode {
  const [search, setSearch] = useState("");
  const found = useLive("titles", { search, offset: 0, limit: OFFERED_TITLES }).data?.rows;
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => void (found && box.current?.scrollIntoView({ block: "nearest" })), [found]);
  return (
    <div className="row wrapping" ref={box}>
      <SearchBox label="Title or id" search={search} onSearch={setSearch} />
      {search && found?.length === 0 && <span className="muted">No title matches.</span>}
      {search &&
        found?.map((title) => (
          <Button key={title.id} small onClick={() => onChoose(title)}>
            {describeTitle(title)}
          </Button>
        ))}
    </div>
  );
}

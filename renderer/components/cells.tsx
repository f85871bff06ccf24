import { Pin } from "lucide-react";
import { createContext, type ReactNode, useContext } from "react";
import { splitAtMatches } from "../../core/lists/search.ts";
import { ordinal } from "../../core/text.ts";

/** The text that the table around a cell is searched for. */
export const SearchContext = createContext("");

/** A text in which the words that the search has found are marked. */
export function Marked({ text, hasTooltip }: { text: string; hasTooltip?: boolean }): ReactNode {
  const search = useContext(SearchContext);
  const parts = (search ? splitAtMatches(text, search) : [text]).map((part, i) =>
    // biome-ignore lint/suspicious/noArrayIndexKey: the parts hold no state
    i % 2 ? <mark key={i}>{part}</mark> : part,
  );
  return hasTooltip ? <span title={text}>{parts}</span> : parts;
}

export function NameWithId({ name, id }: { name: string; id: string }): ReactNode {
  return (
    <span title={`${name} (${id})`}>
      <Marked text={name} />{" "}
      <span className="id">
        <Marked text={id} />
      </span>
    </span>
  );
}

/** The id is shown only where a search has found it. */
export function TitleCell({ name, id, isPinned }: { name: string; id: string; isPinned: boolean }): ReactNode {
  const isFoundById = splitAtMatches(id, useContext(SearchContext)).length > 1;
  return (
    <>
      {isPinned && (
        <span className="badge accent">
          <Pin aria-hidden /> Pinned
        </span>
      )}{" "}
      {isFoundById ? <NameWithId name={name} id={id} /> : <Marked text={name} hasTooltip />}
    </>
  );
}

const FAR_DOWN = 6;

/** A title that holds no rank has the reason in its place. */
export function Choice({ rank }: { rank: number | string }): ReactNode {
  if (typeof rank !== "number") return <span className="badge choice muted">–</span>;
  return (
    <span className={`badge choice ${rank === 1 ? "good" : rank >= FAR_DOWN ? "warning" : ""}`}>{ordinal(rank)}</span>
  );
}

export const describeDiscs = (discs: { name: string; rank: number }[]): string =>
  discs.map(({ name, rank }) => `${ordinal(rank)} ${name}`).join("; ");

/** Lists discs with their ranks, such as those that a customer loses or gains. */
export function Discs({ discs }: { discs: { name: string; rank: number }[] }): ReactNode {
  if (discs.length === 0) return <span className="muted">nothing</span>;
  return (
    <span className="discs" title={describeDiscs(discs)}>
      {discs.map(({ name, rank }) => (
        <span key={`${rank} ${name}`}>
          <Choice rank={rank} /> {name}
        </span>
      ))}
    </span>
  );
}

const CLOCK = new Intl.DateTimeFormat("en-GB", { timeStyle: "medium" });
const CALENDAR = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "medium" });

/** As in "2026-03-02 14:05:09", in this computer's time zone. */
export function localTime(at: string | number): string {
  const time = new Date(at);
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 19).replace("T", " ");
}

/** Shows a time in this computer's time zone. */
export function Instant({ at, timeOnly }: { at: string; timeOnly?: boolean }): ReactNode {
  return <time dateTime={at}>{(timeOnly ? CLOCK : CALENDAR).format(new Date(at))}</time>;
}

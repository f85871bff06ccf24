/** The user's choices about how a file is read. */

import { type ReactNode, useState } from "react";
import type { Input, Output } from "../../../electron/protocol.ts";
import { Button } from "../../components/Button.tsx";
import { SearchBox } from "../../components/SearchBox.tsx";
import { Notice } from "../../components/states.tsx";
import { MatchNote } from "../../components/tables/common-columns.tsx";
import { useLive } from "../../hooks/operations.ts";
import type { Table } from "./tables.ts";

export type Report = Output<"importTable">;
export type Reading = Omit<Input<"importTable">, "kind" | "file">;

const OFFERED_OWNERS = 5;
const ENCODINGS = {
  "windows-1252": "Western European",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1257": "Baltic",
  macintosh: "Mac Roman",
  gbk: "Chinese",
  shift_jis: "Japanese",
  "euc-kr": "Korean",
};

type Question = NonNullable<Report["question"]>;

const ADVICE: Partial<Record<Question["about"], string>> = {
  columns: "Choose the columns below, or another file.",
  header: "If it has one, choose the columns below.",
  customer: "If it is one customer's list, say whose.",
  sheet: "Choose one below.",
};
const ANSWERS: Partial<Record<Question["about"], Record<string, Reading>>> = {
  "date-order": { "Day first": { dateOrder: "day-first" }, "Month first": { dateOrder: "month-first" } },
  header: { "It has no header": { hasHeader: false, map: {} } },
};

export function ImportQuestion({
  question: { about, message },
  onAnswer,
}: {
  question: Question;
  onAnswer: (answer: Reading) => void;
}): ReactNode {
  const buttons = Object.entries(ANSWERS[about] ?? {}).map(([label, answer]) => (
    <Button key={label} small onClick={() => onAnswer(answer)}>
      {label}
    </Button>
  ));
  return (
    <>
      <Notice tone="warning" action={buttons}>
        {message} {ADVICE[about]}
      </Notice>
      {about === "customer" && <OwnerSearch onChoose={(customer) => onAnswer({ customer })} />}
    </>
  );
}

function OwnerSearch({ onChoose }: { onChoose: (id: string) => void }): ReactNode {
  const [search, setSearch] = useState("");
  const date = useLive("status", {}).data?.today ?? "";
  const found = useLive("customers", { date, search, offset: 0, limit: OFFERED_OWNERS }).data?.rows ?? [];
  return (
    <div className="row wrapping">
      <SearchBox label="Whose list is it?" search={search} onSearch={setSearch} />
      {search &&
        found.map(({ id, name, match }) => (
          <Button key={id} small onClick={() => onChoose(id)}>
            {name} <span className="id">{id}</span> <MatchNote match={match} />
          </Button>
        ))}
    </div>
  );
}

interface ChoiceProps {
  label: string;
  value: string | undefined;
  /** From values to labels. */
  options: Record<string, string>;
  /** The label of the default option. */
  otherwise: string;
  onChange: (value: string | undefined) => void;
}

function Choice({ label, value = "", options, otherwise, onChange }: ChoiceProps): ReactNode {
  return (
    <label className="row">
      {label}
      <select value={value} onChange={(event) => onChange(event.target.value || undefined)}>
        {[["", otherwise], ...Object.entries(options)].map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

interface Props {
  table: Table;
  report: Report;
  reading: Reading;
  onChange: (change: Reading) => void;
}

export function ImportChoices({ table, report, reading, onChange }: Props): ReactNode {
  return (
    <>
      <div className="row wrapping">
        <h3 className="grow">Columns, and the first row as it is read</h3>
        {reading.customer !== undefined && (
          <Button small onClick={() => onChange({ customer: undefined })}>
            For customer {reading.customer}: change
          </Button>
        )}
        {reading.trustFile && (
          <Button small onClick={() => onChange({ trustFile: false })}>
            Do not trust the file
          </Button>
        )}
        {reading.hasHeader === false && (
          <Button small onClick={() => onChange({ hasHeader: true, map: {} })}>
            It has a header after all
          </Button>
        )}
        {report.sheets.length > 1 && (
          <Choice
            label="Sheet"
            value={reading.sheet}
            options={Object.fromEntries(report.sheets.map((name) => [name, name]))}
            otherwise="The one that fits"
            onChange={(sheet) => onChange({ sheet, map: {} })}
          />
        )}
        {reading.dateOrder && (
          <Choice
            label="Dates"
            value={reading.dateOrder}
            options={{ "day-first": "Day first", "month-first": "Month first" }}
            otherwise="Not known"
            onChange={(order) => onChange({ dateOrder: order as Reading["dateOrder"] })}
          />
        )}
        {(report.isEncodingGuessed || reading.encoding) && (
          <Choice
            label="Read the text as"
            value={reading.encoding}
            options={ENCODINGS}
            otherwise="Best guess"
            onChange={(encoding) => onChange({ encoding })}
          />
        )}
      </div>
      <div className="mapping">
        {table.fields.map(({ name, label, required }) => {
          const column = reading.map?.[name] ?? report.mapping[name] ?? "";
          return (
            <label key={name}>
              <span className="clipped" title={label}>
                {required ? <strong>{name}</strong> : name}{" "}
                {!name.replaceAll("_", " ").includes(label.toLowerCase()) && <span className="id">{label}</span>}
              </span>
              <select
                value={column}
                onChange={(event) => onChange({ map: { ...reading.map, [name]: event.target.value } })}
              >
                <option value="">–</option>
                {[...new Set([...report.columns, column])].filter(Boolean).map((option) => (
                  <option key={option}>{option}</option>
                ))}
              </select>
              <small className="muted clipped">{report.sample?.[name] ?? "\u00A0"}</small>
            </label>
          );
        })}
      </div>
    </>
  );
}

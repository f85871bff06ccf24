import type { ReactNode } from "react";
import type { IsoDate } from "../../../core/dates.ts";
import { VERDICTS } from "../../../core/day/changes.ts";
import { type Method, methodKey } from "../../../core/matching/algorithms.ts";
import { methodName } from "../../../core/matching/method-names.ts";
import { Tabs } from "../../components/Tabs.tsx";
import { CHANGE_COLUMNS, VERDICT_LABELS } from "../../components/tables/change-columns.tsx";
import { DataTable } from "../../components/tables/DataTable.tsx";
import { usePages } from "../../hooks/pages.ts";
import { useViewChoice } from "../../hooks/useView.ts";
import type { ComparisonRow } from "./ComparisonTable.tsx";

interface Props {
  date: IsoDate;
  stamp: string;
  row: ComparisonRow;
  present: Method;
}

export function ChangesPanel({ date, stamp, row, present }: Props): ReactNode {
  const { method } = row.summary;
  const [verdict, setVerdict] = useViewChoice("tab", VERDICTS);
  const source = usePages("comparisonChanges", { date, method, verdict }, stamp);
  const isPresent = methodKey(method) === methodKey(present);
  return (
    <section className="panel">
      <header>
        <Tabs
          chosen={verdict}
          onChoose={setVerdict}
          tabs={VERDICTS.map((id) => ({ id, label: VERDICT_LABELS[id], count: row.changes[id] }))}
        />
        <p className="muted clipped" title="More discs is better, and among as many, higher choices.">
          against {methodName(present)}
        </p>
      </header>
      <DataTable
        label={`Customers under ${methodName(method)}`}
        source={source}
        columns={CHANGE_COLUMNS}
        whenEmpty={isPresent ? "Choose another algorithm above, to see who would gain and who would lose." : "Nobody."}
      />
    </section>
  );
}

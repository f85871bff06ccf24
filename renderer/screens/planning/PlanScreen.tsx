import type { ReactNode } from "react";
import { LIMITS } from "../../../core/limits.ts";
import type { Input } from "../../../electron/protocol.ts";
import type { OpenedFile } from "../../client/open-file.ts";
import { goTo } from "../../client/place.ts";
import { Button } from "../../components/Button.tsx";
import { DetailsButton } from "../../components/DetailsButton.tsx";
import { FileButton } from "../../components/FileButton.tsx";
import { Notice } from "../../components/states.tsx";
import { Tabs } from "../../components/Tabs.tsx";
import { useKept, useStored } from "../../hooks/useKept.ts";
import { useViewChoice } from "../../hooks/useView.ts";
import type { ScreenProps } from "../../shell/screen.ts";
import { Clearing } from "./Clearing.tsx";
import { DaysAhead } from "./DaysAhead.tsx";
import type { PlanSetting } from "./setting.ts";

type Source = Input<"planDays">["source"];
type MarketFile = OpenedFile & { openedAt: number };

export function PlanScreen({ status, date }: ScreenProps): ReactNode {
  const [tab, setTab] = useViewChoice("tab", ["days", "clearing"]);
  const [showsDetails, setShowsDetails] = useStored("plan details", false);
  const [chosenKind, setKind] = useStored<Source["kind"]>("plan source", "open");
  const [file, setFile] = useKept<MarketFile | undefined>("plan file", undefined);
  const kind = chosenKind === "file" && !file ? "open" : chosenKind;
  const setting: PlanSetting =
    kind === "file" && file
      ? { source: { kind, file }, stamp: String(file.openedAt), date }
      : { source: { kind: kind === "whole" ? kind : "open", date }, stamp: status.revision, date };

  function open(chosen: OpenedFile): void {
    setFile({ ...chosen, openedAt: Date.now() });
    setKind("file");
  }
  return (
    <>
      <header className="screen-header">
        <h1>Plan ahead</h1>
        <Tabs
          chosen={tab}
          onChoose={setTab}
          tabs={[
            { id: "days", label: "The next days" },
            { id: "clearing", label: "Clearing the queues" },
          ]}
        />
        <select
          className="source"
          aria-label="Plan for"
          value={kind}
          onChange={(event) => setKind(event.target.value as Source["kind"])}
        >
          <option value="open">Today's open slots and shelf</option>
          <option value="whole">Every customer and every disc</option>
          {file && <option value="file">{file.name}</option>}
        </select>
        {showsDetails && (
          <FileButton small accept=".json" mostBytes={LIMITS.jsonBytes} onFile={open}>
            Open a market file
          </FileButton>
        )}
        <DetailsButton isOpen={showsDetails} onChange={setShowsDetails} />
      </header>
      <Notice
        tone="info"
        action={
          <Button small onClick={() => goTo("simulate")}>
            Go to Simulate
          </Button>
        }
      >
        These plans assume that every disc is back the next day.
        {kind !== "file" && " They keep to monthly allowances."} For real return times, simulate.
      </Notice>
      {tab === "days" ? (
        <DaysAhead setting={setting} showsDetails={showsDetails} onPlanWhole={() => setKind("whole")} />
      ) : (
        <Clearing setting={setting} />
      )}
    </>
  );
}

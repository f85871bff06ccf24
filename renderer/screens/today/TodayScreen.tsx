import { Check, PackageOpen, RefreshCw, ScanBarcode, Sparkles, Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { longDate } from "../../../core/dates.ts";
import type { Method } from "../../../core/matching/algorithms.ts";
import { ALGORITHM_NAMES, methodName } from "../../../core/matching/method-names.ts";
import { countOf, listOf } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { goTo } from "../../client/place.ts";
import { BUSY, Button } from "../../components/Button.tsx";
import { Figures, MethodLine } from "../../components/Figures.tsx";
import { MEANINGS } from "../../components/meanings.ts";
import { ActivityStatus, Empty, Notice, Pending } from "../../components/states.tsx";
import { WaveView } from "../../components/waves/WaveView.tsx";
import { useAction, useLive } from "../../hooks/operations.ts";
import type { ScreenProps } from "../../shell/screen.ts";
import { missingTables } from "../data/tables.ts";
import { ApproveDialog } from "./ApproveDialog.tsx";
import { DayHeader } from "./DayHeader.tsx";
import { DayNotices } from "./DayNotices.tsx";
import { DefaultOffer } from "./DefaultOffer.tsx";
import { MethodDialog } from "./MethodDialog.tsx";
import { ProposalLines } from "./ProposalLines.tsx";
import { ReturnsReminder } from "./ReturnsReminder.tsx";

export function TodayScreen(props: ScreenProps): ReactNode {
  const day = useLive("day", { date: props.date });
  return day.data ? <Day {...props} day={day.data} /> : <Pending query={day} />;
}

function Day({ status, day }: ScreenProps & { day: Output<"day"> }): ReactNode {
  const { date, proposal, waves, overrides } = day;
  const [dialog, setDialog] = useState<"method" | "approve">();
  const proposing = useAction("propose");
  const discarding = useAction("discardProposal");
  const lastWave = waves.findLast((wave) => wave.lines["to-pick"] > 0) ?? waves.at(-1);
  const toShip = lastWave?.lines["to-pick"] ?? 0;
  const floorStep = toShip === 0 ? null : lastWave?.lines.shipped === 0 ? "Pick" : "Ship";
  const lastMethod = lastWave?.summary.method;
  const method =
    proposal?.summary.method ?? (lastMethod?.algorithm === "planned" ? undefined : lastMethod) ?? day.defaultMethod;
  const propose = (chosen: Method = method): void => proposing.run({ date, method: chosen });
  const blockedBy = (proposing.isRunning || discarding.isRunning) && BUSY;
  const missing = missingTables(status.filled);
  const closeDialog = (): void => setDialog(undefined);
  const approved = waves.reduce((sum, wave) => sum + wave.lines["to-pick"] + wave.lines.shipped, 0);
  const step = proposal ? "Approve" : lastWave ? floorStep : "Propose";

  return (
    <>
      <DayHeader date={date} today={status.today} step={step}>
        {proposal && (
          <Button
            look={proposal.isStale ? "plain" : "primary"}
            icon={Check}
            action="approve"
            blockedBy={
              blockedBy ||
              (proposal.summary.shipments === 0 &&
                (lastWave || proposal.summary.waiting === 0) &&
                "There are no discs to send.")
            }
            onClick={() => setDialog("approve")}
          >
            Approve {countOf(proposal.summary.shipments, "disc")}
          </Button>
        )}
        {!proposal && lastWave && (
          <Button blockedBy={blockedBy} onClick={() => propose()}>
            Another wave
          </Button>
        )}
        {!proposal && toShip > 0 && (
          <Button
            look={floorStep === "Ship" ? "primary" : "plain"}
            icon={ScanBarcode}
            onClick={() => goTo("scan", "ship")}
          >
            Scan to ship
          </Button>
        )}
      </DayHeader>
      <ActivityStatus of={proposing} />
      <ActivityStatus of={discarding} />
      <DayNotices day={day} />
      {date === status.today && status.filled.rentals && !lastWave && !proposal?.summary.shipments && (
        <ReturnsReminder date={date} />
      )}
      {proposal?.isStale && (
        <Notice
          tone="warning"
          action={
            <Button
              look="primary"
              small
              action="propose"
              icon={RefreshCw}
              blockedBy={blockedBy}
              onClick={() => propose()}
            >
              Propose again
            </Button>
          }
        >
          The data has changed since this proposal was made. Your overrides carry over to a new one.
        </Notice>
      )}
      {lastWave && (proposal || waves.length > 1) && (
        <Notice
          tone="good"
          action={
            <Button small onClick={() => goTo("history")}>
              All pick lists
            </Button>
          }
        >
          {countOf(approved, "disc is", "discs are")} approved for this day. Below is{" "}
          {proposal ? "a further wave, over what is left" : `wave ${lastWave.number}`}.
          {proposal?.summary.shipments === 0 && " It has nothing to send: discard it to go back to the pick list."}
        </Notice>
      )}

      {proposal ? (
        <>
          <DefaultOffer adopted={proposal.summary.method} usual={day.defaultMethod} />
          <div className="toolbar">
            <MethodLine summary={proposal.summary} hasOverrides={overrides.length > 0} />
            <Button title="Your overrides are kept." blockedBy={blockedBy} onClick={() => discarding.run({ date })}>
              Discard
            </Button>
            <Button action="change-algorithm" blockedBy={blockedBy} onClick={() => setDialog("method")}>
              Change algorithm
            </Button>
            <Button onClick={() => goTo("compare")}>Compare algorithms</Button>
          </div>
          <Figures summary={proposal.summary} />
          <ProposalLines key={date} day={day} proposal={proposal} />
        </>
      ) : lastWave ? (
        <WaveView key={lastWave.key} wave={lastWave} />
      ) : missing.length > 0 ? (
        <Empty icon={Upload} title="Some files are still to come">
          <p>A proposal needs {listOf(missing)}.</p>
          <Button look="primary" onClick={() => goTo("data")}>
            Import your files
          </Button>
        </Empty>
      ) : (
        <Empty
          icon={PackageOpen}
          title={`Nothing is proposed for ${date === status.today ? "today" : longDate(date)} yet`}
        >
          <p>{MEANINGS.Proposal}</p>
          <Button look="primary" icon={Sparkles} action="propose" blockedBy={blockedBy} onClick={() => propose()}>
            Propose the allocation
          </Button>
          <p>
            <strong>{methodName(method)}.</strong> {ALGORITHM_NAMES[method.algorithm].tradeOff}
          </p>
          <Button action="change-algorithm" blockedBy={blockedBy} onClick={() => setDialog("method")}>
            Use another algorithm
          </Button>
        </Empty>
      )}

      {dialog === "method" && <MethodDialog present={method} onChoose={propose} onClose={closeDialog} />}
      {dialog === "approve" && proposal && (
        <ApproveDialog day={day} proposal={proposal} onProposeAgain={() => propose()} onClose={closeDialog} />
      )}
    </>
  );
}

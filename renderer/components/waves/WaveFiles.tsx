import { Users } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useRemembered } from "../../hooks/useRemembered.ts";
import { Button } from "../Button.tsx";
import { ListButtons } from "./ListButtons.tsx";
import { SplitDialog } from "./SplitDialog.tsx";
import type { Wave } from "./wave.ts";

/** The buttons that print and save a wave's pick list, labels and orders. */
export function WaveFiles({ wave: { date, number, lines } }: { wave: Wave }): ReactNode {
  const [paper, setPaper] = useRemembered("paper", ["a4", "letter"]);
  const [wantsRest, setWantsRest] = useState(false);
  const [isSplitting, setSplitting] = useState(false);
  const isPartlyShipped = lines.shipped > 0 && lines["to-pick"] > 0;
  const list = { date, wave: number, onlyUnshipped: isPartlyShipped && wantsRest, paper };
  const blockedBy = lines.shipped + lines["to-pick"] === 0 && "No disc is left on this list.";
  return (
    <>
      {isPartlyShipped && (
        <label className="row">
          <input type="checkbox" checked={wantsRest} onChange={(event) => setWantsRest(event.target.checked)} />
          Unshipped only
        </label>
      )}
      <select aria-label="Paper size" value={paper} onChange={(event) => setPaper(event.target.value as typeof paper)}>
        <option value="a4">A4</option>
        <option value="letter">Letter</option>
      </select>
      <ListButtons list={list} isNextStep={lines.shipped === 0} blockedBy={blockedBy} />
      <Button
        icon={Users}
        action="split"
        title="Split the list among pickers"
        blockedBy={blockedBy}
        onClick={() => setSplitting(true)}
      >
        Split
      </Button>
      {isSplitting && <SplitDialog list={list} onClose={() => setSplitting(false)} />}
    </>
  );
}

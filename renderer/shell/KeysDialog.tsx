import { type ReactNode, useContext } from "react";
import { mayActAs } from "../../core/roles.ts";
import { roleOfScreen, SCREENS } from "../../core/screens.ts";
import { Button } from "../components/Button.tsx";
import { Dialog } from "../components/Dialog.tsx";
import { MEANINGS } from "../components/meanings.ts";
import { StationContext } from "../hooks/useMay.ts";
import { CTRL, IS_MAC } from "./keys.ts";

const KEYS: Record<string, string[][]> = {
  Anywhere: [
    ["Find anything", `${CTRL}+K`],
    ["This list", "?", "F1"],
    ["Back, forward", ...(IS_MAC ? ["⌘+[", "⌘+]"] : ["Alt+←", "Alt+→"])],
    ["Close a dialog", "Esc"],
  ],
  "In a table": [
    ["Search it", "/"],
    ["Move", "↑", "↓", "Home", "End"],
    ["Move by a page", "PgUp", "PgDn"],
    ["Open the row", "Enter"],
  ],
  "On Scan": [
    ["The last return is damaged", "F2"],
    ["Put a label down", "Esc"],
  ],
};

function KeyList({ heading, rows }: { heading: string; rows: string[][] }): ReactNode {
  return (
    <section>
      <h3>{heading}</h3>
      <dl>
        {rows.map(([what, ...keys]) => (
          <div key={what} className="row">
            <dt className="grow">{what}</dt>
            <dd>
              {keys.map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function KeysDialog({ onClose }: { onClose: () => void }): ReactNode {
  const station = useContext(StationContext);
  const screens = SCREENS.filter(({ id }) => mayActAs(station, roleOfScreen(id)));
  return (
    <Dialog title="Keys and words" wide onClose={onClose}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and holds nothing else that takes the focus */}
      <div className="body key-lists" tabIndex={0}>
        <div>
          {Object.entries(KEYS).map(([heading, rows]) => (
            <KeyList key={heading} heading={heading} rows={rows} />
          ))}
        </div>
        <KeyList heading="Go to" rows={screens.map(({ label, key }) => [label, `${CTRL}+${key}`])} />
        <section>
          <h3>Words</h3>
          {Object.entries(MEANINGS).map(([word, meaning]) => {
            const [before, ...after] = meaning.split(word.toLowerCase());
            return (
              <p key={word}>
                {before}
                <strong>{word.toLowerCase()}</strong>
                {after.join(word.toLowerCase())}
              </p>
            );
          })}
        </section>
      </div>
      <footer>
        <Button data-autofocus onClick={onClose}>
          Done
        </Button>
      </footer>
    </Dialog>
  );
}

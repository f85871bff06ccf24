import { type ReactNode, useContext, useEffect, useState } from "react";
import { createPortal } from "react-dom";
import type { IsoDate } from "../../../core/dates.ts";
import type { ScanMode } from "../../../core/floor/scan.ts";
import { someOf } from "../../../core/text.ts";
import { goTo } from "../../client/place.ts";
import { Button } from "../../components/Button.tsx";
import { Notice } from "../../components/states.tsx";
import { WarehouseContext } from "../../hooks/operations.ts";
import { scanQueue } from "./scan-queue.ts";
import type { StrayScan } from "./scanner-keys.ts";
import { setField, watchForStrayScans } from "./scanner-keys.ts";
import { SOUND_SETTING, sound } from "./sounds.ts";

const STORED = "scans not taken";
const NAMED = 6;

/** Says, on any screen and in any dialog, which scans were not taken, until somebody says what they were for. */
export function StrayScans({ today }: { today: IsoDate }): ReactNode {
  const warehouse = useContext(WarehouseContext);
  const [scans, setScans] = useState<StrayScan[]>(() => JSON.parse(sessionStorage.getItem(STORED) ?? "[]"));
  const dialog = useTopDialog(scans.length > 0);
  useEffect(() => sessionStorage.setItem(STORED, JSON.stringify(scans.map(({ barcode }) => ({ barcode })))), [scans]);
  useEffect(
    () =>
      watchForStrayScans((scan) => {
        setScans((earlier) => [...earlier, scan]);
        if (localStorage.getItem(SOUND_SETTING) !== "off") sound(null);
      }),
    [],
  );
  if (scans.length === 0) return null;

  function take(mode: ScanMode): void {
    for (const { barcode } of scans) scanQueue.add({ warehouse, date: today, mode, barcode });
    setScans([]);
    if (!dialog) goTo("scan", mode);
  }
  const [{ barcode, field }] = scans;
  function typeIn(into: NonNullable<StrayScan["field"]>): void {
    setField(into, into.matches("[type=search]") ? barcode : into.value + barcode);
    into.focus();
    setScans([]);
  }
  const barcodes = scans.map((scan) => scan.barcode);
  const notice = (
    <div className="stray-scans">
      <Notice tone="error">
        <strong>{scans.length === 1 ? "This scan was" : `These ${scans.length} scans were`} not taken:</strong>{" "}
        {someOf(barcodes.slice(0, NAMED), barcodes.length)}.
        <div className="row wrapping">
          <Button small onClick={() => take("ship")}>
            Take as going out
          </Button>
          <Button small onClick={() => take("return")}>
            Take as returned
          </Button>
          {scans.length === 1 && field?.isConnected && (
            <Button small onClick={() => typeIn(field)}>
              {field.matches("[type=search]") ? "Search for it" : "Type it in the field"}
            </Button>
          )}
          <Button small onClick={() => setScans([])}>
            Discard
          </Button>
        </div>
      </Notice>
    </div>
  );
  return dialog ? createPortal(notice, dialog) : notice;
}

/** Nothing outside an open dialog can be pressed. */
function useTopDialog(isWatched: boolean): Element | undefined {
  const [dialog, setDialog] = useState<Element>();
  useEffect(() => {
    if (!isWatched) return undefined;
    const look = (): void => setDialog([...document.querySelectorAll("dialog[open]")].at(-1));
    const observer = new MutationObserver(look);
    observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ["open"] });
    look();
    return () => observer.disconnect();
  }, [isWatched]);
  return dialog;
}

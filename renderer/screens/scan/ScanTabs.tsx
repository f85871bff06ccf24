import type { ReactNode } from "react";
import type { ScanMode } from "../../../core/floor/scan.ts";
import { Tabs } from "../../components/Tabs.tsx";

export type ScanTab = ScanMode | "stocktake";

const TABS: { id: ScanTab; label: string }[] = [
  { id: "ship", label: "Ship" },
  { id: "return", label: "Returns" },
  { id: "stocktake", label: "Stock-take" },
];

export function ScanTabs({ chosen, onChoose }: { chosen: ScanTab; onChoose: (tab: ScanTab) => void }): ReactNode {
  return <Tabs chosen={chosen} onChoose={onChoose} tabs={TABS} />;
}

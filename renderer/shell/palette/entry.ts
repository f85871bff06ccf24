import type { LucideIcon } from "lucide-react";
import type { Match } from "../../../core/lists/search.ts";

/** One line of the palette. */
export interface Entry {
  /** Unique among all lines. */
  key: string;
  group: string;
  icon: LucideIcon;
  label: string;
  /** A record's id. */
  id?: string;
  note?: string;
  shortcut?: string;
  match?: Match | null;
  isExact: boolean;
  run(): void;
}

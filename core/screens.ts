import type { Role } from "./roles.ts";

/**
 * The console's screens, grouped as in the sidebar and the Go menu. `key` goes with Ctrl, or ⌘.
 * No key is a bare letter, 2 or 6, because a scanner types control characters as Ctrl with those.
 */
export const SCREEN_GROUPS = [
  [
    { id: "today", label: "Today", key: "1" },
    { id: "compare", label: "Compare", key: "Shift+A" },
    { id: "scan", label: "Scan", key: "3" },
    { id: "overdue", label: "Out too long", key: "4" },
  ],
  [
    { id: "customers", label: "Customers", key: "5" },
    { id: "titles", label: "Titles", key: "Shift+T" },
  ],
  [
    { id: "simulate", label: "Simulate", key: "7" },
    { id: "plan", label: "Plan ahead", key: "8" },
  ],
  [
    { id: "service", label: "Service", key: "9" },
    { id: "history", label: "History", key: "Shift+H" },
    { id: "audit", label: "Audit log", key: "Shift+L" },
  ],
  [
    { id: "data", label: "Data", key: "Shift+O" },
    { id: "backups", label: "Backups", key: "Shift+K" },
    { id: "settings", label: "Settings", key: "," },
  ],
] as const;

export type Screen = (typeof SCREEN_GROUPS)[number][number]["id"];

const ROLES_OF_SCREENS: Partial<Record<Screen, Role>> = {
  scan: "scanner",
  history: "scanner",
  backups: "manager",
  settings: "manager",
};

export const roleOfScreen = (screen: Screen): Role => ROLES_OF_SCREENS[screen] ?? "staff";

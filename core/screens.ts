import type { Role } from "./roles.ts";

/**
 * The console's screens, grouped as in the sidebar and the Go menu. `key` goes with Ctrl, or ⌘.
 * No key is a bare letter, 2 or 6, because a scanner types control characters as Ctrl with those.
 */
export const SCREEN_GROUPS = {
  "The day": [
    { id: "today", label: "Today", key: "1" },
    { id: "compare", label: "Compare", key: "Shift+A" },
    { id: "scan", label: "Scan", key: "3" },
    { id: "data", label: "Data", key: "Shift+O" },
  ],
  "Look up": [
    { id: "customers", label: "Customers", key: "5" },
    { id: "titles", label: "Titles", key: "Shift+F" },
    { id: "overdue", label: "Out too long", key: "4" },
    { id: "history", label: "History", key: "Shift+H" },
  ],
  "Manager's tools": [
    { id: "service", label: "Service", key: "9" },
    { id: "simulate", label: "Simulate", key: "7" },
    { id: "plan", label: "Plan ahead", key: "8" },
    { id: "audit", label: "Audit log", key: "Shift+L" },
    { id: "backups", label: "Backups", key: "Shift+K" },
    { id: "settings", label: "Settings", key: "," },
  ],
} as const;

export const SCREENS = Object.values(SCREEN_GROUPS).flat();

export type Screen = (typeof SCREENS)[number]["id"];

/** A browser keeps this key for itself, so it works only in the desktop program. */
export const DESKTOP_KEYS: Record<string, Screen> = { "Shift+T": "titles" };

/** What the desktop program's menu can ask of the page. */
export type MenuChoice = Screen | "back" | "forward" | "find" | "keys";

const ROLES_OF_SCREENS: Partial<Record<Screen, Role>> = {
  scan: "scanner",
  history: "scanner",
  backups: "manager",
  settings: "manager",
};

export const roleOfScreen = (screen: Screen): Role => ROLES_OF_SCREENS[screen] ?? "staff";

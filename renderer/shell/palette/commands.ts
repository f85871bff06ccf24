/** The palette's screens, lists and actions. */

import { Link2, Zap } from "lucide-react";
import { isExactly, isFound } from "../../../core/lists/search.ts";
import { mayActAs, type Station } from "../../../core/roles.ts";
import { roleOfScreen, SCREENS, type Screen } from "../../../core/screens.ts";
import { ACTIONS, type ActionId, actionOf, requestedAction } from "../../client/actions.ts";
import { withoutKey } from "../../client/key.ts";
import { goTo, readFromPlace, type View, visit } from "../../client/place.ts";
import { CTRL } from "../keys.ts";
import { SCREEN_ICONS } from "../screen-icons.ts";
import type { Entry } from "./entry.ts";

/** Other words that staff may try for a screen. */
const OTHER_WORDS: Partial<Record<Screen, string>> = {
  today: "proposal pick list day",
  compare: "algorithms",
  data: "import export files csv excel queues watchlist",
  customers: "members accounts",
  titles: "films copies catalog stock",
  overdue: "overdue late lost reminders",
  history: "earlier pick lists waves",
  service: "reports",
  audit: "changes who",
  backups: "restore",
  settings: "plans holidays currency address shipping days default algorithm",
};

/** The tabs and filters that are worth a line of their own. */
const VIEWS: [label: string, screen: Screen, subject?: string, view?: View][] = [
  ["Scan returns", "scan", "return"],
  ["Scan to ship", "scan", "ship"],
  ["Stock-take", "scan", "stocktake"],
  ["Closed accounts", "customers", undefined, { show: "closed" }],
  ["Paused accounts", "customers", undefined, { show: "paused" }],
  ["Customers waiting longest", "customers", undefined, { show: "waiting" }],
  ["Emails to check", "customers", undefined, { show: "bad-email" }],
  ["Most wanted titles", "titles", undefined, { show: "wanted" }],
  ["Titles to buy", "service", undefined, { tab: "buy" }],
  ["Films that are not stocked", "service", undefined, { tab: "unstocked" }],
  ["Reported problems", "service", undefined, { tab: "problems" }],
  ["What to buy for a budget", "simulate", undefined, { tab: "buying" }],
  ["Stations and web shop", "settings", "stations"],
];

export function commandsFor(search: string, station: Station | null): Entry[] {
  const mayOpen = (screen: Screen | undefined): boolean => !screen || mayActAs(station, roleOfScreen(screen));
  // One letter finds no word of a record, but can find one of these few.
  const fits = (label: string, words = ""): boolean =>
    label.toLowerCase().startsWith(search.toLowerCase()) || isFound(search, [label, words]);
  const entry = (group: string, label: string): Pick<Entry, "key" | "group" | "label" | "isExact"> => ({
    key: `${group} ${label}`,
    group,
    label,
    isExact: isExactly(search, label),
  });

  const screens = SCREENS.filter(({ id, label }) => mayOpen(id) && fits(label, OTHER_WORDS[id])).map(
    ({ id, label, key }): Entry => ({
      ...entry("Go to", label),
      icon: SCREEN_ICONS[id],
      shortcut: `${CTRL}+${key}`,
      run: () => goTo(id),
    }),
  );
  const views = VIEWS.filter(([label, screen]) => mayOpen(screen) && fits(label)).map(
    ([label, ...place]): Entry => ({
      ...entry("Go to", label),
      icon: SCREEN_ICONS[place[0]],
      run: () => goTo(...place),
    }),
  );
  const actions = (Object.keys(ACTIONS) as ActionId[]).flatMap((id): Entry | [] => {
    const { label, screen, subject, isOfRecord, words } = actionOf(id);
    if (!mayOpen(screen) || !fits(label, words)) return [];
    function run(): void {
      if (screen && !(isOfRecord && readFromPlace("screen") === screen)) goTo(screen, subject);
      requestedAction.request(id);
    }
    return { ...entry("Do", label), icon: Zap, run };
  });
  const byOwnName = (entry: Entry): boolean => fits(entry.label);
  return [
    ...linkIn(search),
    ...screens.filter(byOwnName),
    ...views,
    ...actions,
    ...screens.filter((own) => !byOwnName(own)),
  ];
}

/** A copied link opens here too, whichever computer it was copied on. */
function linkIn(search: string): Entry[] {
  if (!/#(\/|.*&)?screen=/.test(search)) return [];
  const place = withoutKey(search.slice(search.indexOf("#")));
  return [
    { key: "link", group: "Go to", icon: Link2, label: "Open this link", isExact: true, run: () => visit(place) },
  ];
}

/** The palette runs an action by opening its screen and pressing its button, so that both ways obey the same rules. */
import type { Screen } from "../../core/screens.ts";
import { subscribeToPlace } from "./place.ts";
import { showToast } from "./toast.ts";

/** A request is given up once its screen has loaded without the button, or after this many looks. */
const LOOKS = { everyMs: 400, most: 25 };

interface Action {
  label: string;
  /** With none, its button is in the sidebar. */
  screen?: Screen;
  subject?: string;
  /** It is about the customer or title whose page is open. */
  isOfRecord?: true;
  /** Other words that staff may try for it. */
  words?: string;
  /** What to say if its button is not there. */
  ifAbsent?: string;
}

const NO_LIST = "This day has no pick list on show. Approve a proposal first, or open an earlier list on History.";

const ofRecord = (screen: "customers" | "titles", label: string, words?: string): Action => ({
  label,
  screen,
  words,
  isOfRecord: true,
  ifAbsent: `Open the ${screen === "titles" ? "title" : "customer"} first, and then choose this again.`,
});

export const ACTIONS = {
  propose: {
    label: "Propose the allocation",
    screen: "today",
    ifAbsent: "This day needs no new proposal, or files are still to come.",
  },
  approve: { label: "Approve the proposal", screen: "today", ifAbsent: "This day has no proposal to approve." },
  "change-algorithm": {
    label: "Change the day's algorithm",
    screen: "today",
    ifAbsent: "This day has no proposal to change.",
  },
  "print-list": { label: "Print the pick list", screen: "today", ifAbsent: NO_LIST },
  labels: { label: "Print address labels", screen: "today", ifAbsent: NO_LIST },
  split: { label: "Split the pick list among pickers", screen: "today", ifAbsent: NO_LIST },
  "ship-all": { label: "Mark all as shipped", screen: "today", ifAbsent: "No disc of this day is waiting to leave." },
  "cancel-wave": {
    label: "Cancel the approval",
    screen: "today",
    ifAbsent: "No disc of this day is waiting to leave.",
  },
  "add-customer": { label: "Add a customer", screen: "customers" },
  "edit-customer": ofRecord("customers", "Edit a customer", "address email phone plan"),
  pause: ofRecord("customers", "Pause or resume an account", "holiday"),
  close: ofRecord("customers", "Close or reopen an account", "cancel"),
  problem: ofRecord("customers", "Report a problem with a customer's disc", "damaged wrong never arrived lost"),
  "add-copies": ofRecord("titles", "Add copies of a title"),
  "add-title": { label: "Add a title", screen: "titles" },
  "undo-import": { label: "Undo an import", screen: "data" },
  "back-up": { label: "Back up now", screen: "backups" },
  check: { label: "Check the records", screen: "backups" },
  "add-plan": { label: "Add a plan", screen: "settings" },
  "add-holiday": { label: "Add a holiday", screen: "settings" },
  "add-key": { label: "Add a key for a station or a web shop", screen: "settings", subject: "stations" },
  jobs: { label: "Show the jobs" },
  operator: { label: "Change who is at work" },
  keys: { label: "List the keys and the words" },
} satisfies Record<string, Action>;

export type ActionId = keyof typeof ACTIONS;

export const actionOf = (id: ActionId): Action => ACTIONS[id];

let requested: ActionId | undefined;
let timer: number | undefined;
const listeners = new Set<() => void>();

/** Undefined withdraws the request. */
function request(id: ActionId | undefined): void {
  requested = id;
  clearTimeout(timer);
  if (id) giveUpLater(id, LOOKS.most);
  for (const listener of listeners) listener();
}

function giveUpLater(id: ActionId, looksLeft: number): void {
  timer = window.setTimeout(() => {
    if (looksLeft > 0 && document.querySelector("main .working")) return giveUpLater(id, looksLeft - 1);
    request(undefined);
    showToast(actionOf(id).ifAbsent ?? "That cannot be done just now.");
  }, LOOKS.everyMs);
}

// It must not wait for the user on another screen.
subscribeToPlace(() => request(undefined));

export const requestedAction = {
  read: (): ActionId | undefined => requested,
  request,
  subscribe(listener: () => void): () => void {
    listeners.add(listener);
    return () => listeners.delete(listener);
  },
};

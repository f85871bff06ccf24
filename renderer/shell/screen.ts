import { createContext } from "react";
import type { IsoDate } from "../../core/dates.ts";
import type { Screen } from "../../core/screens.ts";
import type { Output } from "../../electron/protocol.ts";

/** `subject` is what the screen should open on, such as a customer's id. */
export type GoTo = (screen: Screen, subject?: string) => void;

export const GoToContext = createContext<GoTo>(() => {});

export interface ScreenProps {
  status: Output<"status">;
  /** The day being worked on. */
  date: IsoDate;
  /** Undefined goes back to today. */
  setDate: (date: IsoDate | undefined) => void;
  subject: string | undefined;
  goTo: GoTo;
}

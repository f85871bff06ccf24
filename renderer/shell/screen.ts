import type { IsoDate } from "../../core/dates.ts";
import type { Output } from "../../electron/protocol.ts";

export type Screen = "today" | "compare" | "history" | "data";

export interface ScreenProps {
  status: Output<"status">;
  /** The day being worked on. */
  date: IsoDate;
  /** Undefined goes back to today. */
  setDate: (date: IsoDate | undefined) => void;
  goTo: (screen: Screen) => void;
}

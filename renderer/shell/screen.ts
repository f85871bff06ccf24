import type { IsoDate } from "../../core/dates.ts";
import type { Output } from "../../electron/protocol.ts";

export interface ScreenProps {
  status: Output<"status">;
  /** The day being worked on. */
  date: IsoDate;
  /** What the screen is open on, such as a customer's id. */
  subject: string | undefined;
}

import type { RowOf } from "../../hooks/pages.ts";

export type Wave = RowOf<"waves">;
export type Shipment = RowOf<"shipments">;

export const SHIPMENT_LABELS: Record<Shipment["state"], string> = {
  "to-pick": "To ship",
  shipped: "Shipped",
  dropped: "Taken off",
};

/** What opens it on History. */
export function subjectOf({ date, number }: Pick<Wave, "date" | "number">): string {
  return `${date} ${number}`;
}

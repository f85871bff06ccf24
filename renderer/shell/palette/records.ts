/** The palette's customers, titles, copies and orders. */
import { Disc3, List, Mail, ScanBarcode, UserRound } from "lucide-react";
import { type IsoDate, shortDate } from "../../../core/dates.ts";
import { COPY_STATUS_PHRASES } from "../../../core/rentals/state.ts";
import { formatCount } from "../../../core/text.ts";
import type { Output } from "../../../electron/protocol.ts";
import { goTo } from "../../client/place.ts";
import { SHIPMENT_LABELS, subjectOf } from "../../components/waves/wave.ts";
import { describeAccount } from "../../screens/customers/AccountState.tsx";
import type { Entry } from "./entry.ts";

type Found = Output<"find">;

const joined = (...parts: unknown[]): string => parts.filter(Boolean).join(" · ");

function copyEntry({ barcode, titleId, titleName, status, bin, rental }: NonNullable<Found["copy"]>): Entry {
  return {
    key: "copy",
    group: "Copy",
    icon: ScanBarcode,
    label: titleName,
    id: barcode,
    note: joined(COPY_STATUS_PHRASES[status], rental ? rental.customerName : bin && `bin ${bin}`),
    match: { isExact: true, text: "Barcode" },
    isExact: true,
    run: () => goTo("titles", titleId, { find: barcode }),
  };
}

function orderEntry(order: NonNullable<Found["order"]>): Entry {
  const { reference, date, waveNumber, state, titleName, customerName } = order;
  return {
    key: "order",
    group: "Order",
    icon: Mail,
    label: `“${titleName}” for ${customerName}`,
    id: reference,
    note: joined(SHIPMENT_LABELS[state], shortDate(date)),
    isExact: true,
    run: () => goTo("history", subjectOf({ date, number: waveNumber }), { tab: state, find: reference }),
  };
}

function listEntries(
  screen: "customers" | "titles",
  page: Found["customers" | "titles"],
  search: string,
  today: IsoDate,
): Entry[] {
  if (!page) return [];
  const group = screen === "customers" ? "Customers" : "Titles";
  const entries = page.rows.map(
    (row): Entry => ({
      key: `${screen} ${row.id}`,
      group,
      icon: "account" in row ? UserRound : Disc3,
      label: row.name,
      id: row.id,
      note:
        "account" in row
          ? joined(row.city, describeAccount(row.account, today))
          : joined(row.year, row.format, `${formatCount(row.onShelf)} on the shelf`),
      match: row.match,
      isExact: row.match?.isExact ?? false,
      run: () => goTo(screen, row.id),
    }),
  );
  if (page.total === page.rows.length) return entries;
  const label = `List all ${formatCount(page.total)}${page.isCut ? "+" : ""} ${screen} that match`;
  return [
    ...entries,
    { key: screen, group, icon: List, label, isExact: false, run: () => goTo(screen, undefined, { find: search }) },
  ];
}

export function recordsIn({ copy, order, customers, titles }: Found, search: string, today: IsoDate): Entry[] {
  const isOfCopy = ({ match }: Entry): boolean => copy !== null && /barcode /i.test(match?.text ?? "");
  const lists = [
    ...listEntries("customers", customers, search, today),
    ...listEntries("titles", titles, search, today),
  ];
  return [
    ...lists.filter((entry) => !isOfCopy(entry)),
    ...(copy ? [copyEntry(copy)] : []),
    ...(order ? [orderEntry(order)] : []),
  ];
}

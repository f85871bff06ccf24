import { type ReactNode, useState } from "react";
import type { IsoDate } from "../../../core/dates.ts";
import { useLive } from "../../hooks/operations.ts";
import { Button } from "../Button.tsx";
import { MatchNote } from "../tables/common-columns.tsx";
import { WhyDialog } from "./Why.tsx";

const OFFERED = 4;

/** When a search finds no line, this lists the matching customers, each with a button that shows why. */
export function NotListed({ date, wave, search }: { date: IsoDate; wave?: number; search: string }): ReactNode {
  const found = useLive("customers", { date, search, offset: 0, limit: OFFERED }).data?.rows ?? [];
  const [open, setOpen] = useState<(typeof found)[number]>();
  return (
    <>
      <div className="row wrapping">
        {found.map((customer) => (
          <Button key={customer.id} onClick={() => setOpen(customer)}>
            See why: {customer.name} <span className="id">{customer.id}</span> <MatchNote match={customer.match} />
          </Button>
        ))}
      </div>
      {open && (
        <WhyDialog date={date} wave={wave} customer={open.id} name={open.name} onClose={() => setOpen(undefined)} />
      )}
    </>
  );
}

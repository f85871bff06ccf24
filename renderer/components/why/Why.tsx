import { Check, Phone } from "lucide-react";
import type { ReactNode } from "react";
import { type IsoDate, longDate } from "../../../core/dates.ts";
import type { Cause, TitleReason } from "../../../core/day/why/facts.ts";
import type { Output } from "../../../electron/protocol.ts";
import { useLive } from "../../hooks/operations.ts";
import { Choice } from "../cells.tsx";
import { Dialog } from "../Dialog.tsx";
import { Link } from "../links.tsx";
import { Notice, Pending } from "../states.tsx";

const TONES: Partial<Record<Cause, string>> = {
  forbid: "bad-text",
  "further-down": "muted",
  "as-good": "muted",
  "below-max-rank": "muted",
};

export function Reason({ of: { isGiven, cause, text } }: { of: TitleReason }): ReactNode {
  if (!isGiven) return <span className={TONES[cause]}>{text}</span>;
  return (
    <strong className="good-text">
      <Check aria-hidden /> {text}
    </strong>
  );
}

export function Verdict({ why }: { why: Output<"why"> }): ReactNode {
  return (
    <div className="verdict">
      <h3>
        {why.since.length > 0 && "As approved: "}
        {why.headline}
      </h3>
      {why.since.map((change) => (
        <Notice key={change} tone="warning">
          Since then, {change}
        </Notice>
      ))}
      {why.wait && <p>{why.wait}</p>}
      <p className="muted">
        {why.slots} <span className="block">{why.fairness}</span>
      </p>
      <blockquote className="phone">
        <strong>
          <Phone aria-hidden /> To read out
        </strong>
        {why.phone}
      </blockquote>
    </div>
  );
}

interface Subject {
  date: IsoDate;
  /** With no wave, the date's proposal is explained. */
  wave?: number;
  customer: string;
}

export function Why({ date, wave, customer }: Subject): ReactNode {
  const query = useLive("why", { date, wave, customer });
  if (!query.data) return <Pending query={query} />;
  const { titles } = query.data;
  return (
    <>
      <Verdict why={query.data} />
      {titles.length > 0 && (
        <table className="reasons" aria-label="Why">
          <thead>
            <tr>
              <th>Choice</th>
              <th>Title</th>
              <th>Why</th>
            </tr>
          </thead>
          <tbody>
            {titles.map((title) => (
              <tr key={title.id} className={title.isGiven ? "chosen" : undefined}>
                <td>
                  <Choice rank={title.rank} />
                </td>
                <td>
                  <Link to="titles" id={title.id}>
                    {title.name}
                  </Link>
                </td>
                <td>
                  <Reason of={title} />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </>
  );
}

export function WhyDialog({ name, onClose, ...subject }: Subject & { name: string; onClose: () => void }): ReactNode {
  const { date, wave } = subject;
  return (
    <Dialog
      title={name}
      subtitle={`${longDate(date)}, ${wave ? `wave ${wave}` : "the proposal"}`}
      wide
      onClose={onClose}
    >
      <div className="body tall flush">
        <Why {...subject} />
      </div>
    </Dialog>
  );
}

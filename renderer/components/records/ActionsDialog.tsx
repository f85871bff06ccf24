import type { ReactNode } from "react";
import { Button } from "../Button.tsx";
import { Dialog } from "../Dialog.tsx";

interface Props<Id extends string> {
  title: string;
  actions: { id: Id; label: string; meaning: string }[];
  onChoose: (id: Id) => void;
  onClose: () => void;
}

/** What is seldom done to a record, each with a line on when to do it. */
export function ActionsDialog<Id extends string>({ title, actions, onChoose, onClose }: Props<Id>): ReactNode {
  return (
    <Dialog title={title} onClose={onClose}>
      <div className="body">
        {actions.map(({ id, label, meaning }, i) => (
          <div key={id} className="row">
            <p className="grow">{meaning}</p>
            <Button data-autofocus={i === 0 || undefined} onClick={() => onChoose(id)}>
              {label}
            </Button>
          </div>
        ))}
      </div>
    </Dialog>
  );
}

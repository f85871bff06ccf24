import { X } from "lucide-react";
import { type ReactNode, useId, useLayoutEffect, useRef } from "react";
import { InDialogContext } from "../hooks/useView.ts";
import { Button } from "./Button.tsx";

interface Props {
  title: string;
  subtitle?: ReactNode;
  wide?: boolean;
  className?: string;
  onClose: () => void;
  children: ReactNode;
}

/** The browser's own modal, which traps the focus, closes on Escape, and gives the focus back. */
export function Dialog({ title, subtitle, wide, className, onClose, children }: Props): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = ref.current;
    const opener = document.activeElement as HTMLElement | null;
    const table = opener?.closest<HTMLElement>('[role="grid"]');
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>("[data-autofocus]")?.focus();
    return () => {
      dialog?.close();
      // The browser cannot give the focus back while a dialog above this one is still open. And after a click in the
      // dialog it gives a text field the focus without a caret, so that the field would drop a scanner's keys.
      queueMicrotask(() => {
        if (document.activeElement === opener) opener?.blur();
        for (const next of [opener, table, document.querySelector("main")])
          if (document.activeElement === document.body) next?.focus();
      });
    };
  }, []);
  return (
    <dialog
      ref={ref}
      className={wide ? "wide" : className}
      aria-labelledby={titleId}
      onCancel={(event) => event.target === event.currentTarget && onClose()}
    >
      <header>
        <div className="grow">
          <h2 id={titleId}>{title}</h2>
          {subtitle && <p className="muted">{subtitle}</p>}
        </div>
        <Button look="quiet" icon={X} aria-label="Close" onClick={onClose} />
      </header>
      <InDialogContext value>{children}</InDialogContext>
    </dialog>
  );
}

import type { LucideIcon } from "lucide-react";
import { type ComponentProps, type MouseEvent, type ReactNode, useLayoutEffect, useRef } from "react";
import type { ActionId } from "../client/actions.ts";
import { showToast } from "../client/toast.ts";
import { useRequested } from "../hooks/useRequested.ts";

interface Props extends Omit<ComponentProps<"button">, "disabled" | "className" | "ref"> {
  /** `quiet` has no border, and is for an icon alone or for the sidebar. */
  look?: "primary" | "plain" | "quiet";
  small?: boolean;
  icon?: LucideIcon;
  /** Why the button is disabled. It can still take the focus, and says this when it is pressed. */
  blockedBy?: string | false | null;
  /** The palette's action that presses it. */
  action?: ActionId;
}

export const BUSY = "Wait for the work under way.";

export function Button({
  look = "plain",
  small,
  icon: Icon,
  blockedBy,
  action,
  onClick,
  children,
  ...rest
}: Props): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  useRequested(action, () => {
    button.current?.focus();
    button.current?.click();
  });

  // A button often goes once it has done its work, and the focus should stay near it.
  useLayoutEffect(() => {
    const own = button.current;
    return () => {
      const around = own === document.activeElement ? own?.closest<HTMLElement>('[role="grid"], dialog, main') : null;
      if (around)
        queueMicrotask(() => document.activeElement === document.body && around.focus({ preventScroll: true }));
    };
  }, []);

  function refuse(event: MouseEvent): void {
    event.preventDefault();
    if (blockedBy) showToast(blockedBy);
  }
  return (
    <button
      ref={button}
      type="button"
      className={`button ${look}${small ? " small" : ""}`}
      aria-disabled={Boolean(blockedBy)}
      {...rest}
      title={blockedBy || rest.title || (children ? undefined : rest["aria-label"])}
      onClick={blockedBy ? refuse : onClick}
    >
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

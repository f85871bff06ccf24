import { ArrowLeft, Link2 } from "lucide-react";
import type { ComponentProps, MouseEvent, ReactNode } from "react";
import type { Screen } from "../../core/screens.ts";
import { bridge } from "../client/call.ts";
import { copyText } from "../client/clipboard.ts";
import { goTo, goToList, linkTo } from "../client/place.ts";
import { showToast } from "../client/toast.ts";
import { useMay } from "../hooks/useMay.ts";
import { Button } from "./Button.tsx";

interface Props extends Omit<ComponentProps<"a">, "id"> {
  to: Screen;
  id?: string;
}

/** With Ctrl, ⌘ or Shift, a browser opens it in another tab or window. */
export function ScreenLink({ to, id, ...anchor }: Props): ReactNode {
  function follow(event: MouseEvent): void {
    event.stopPropagation();
    if (!bridge && (event.ctrlKey || event.metaKey || event.shiftKey)) return;
    event.preventDefault();
    goTo(to, id);
  }
  return <a {...anchor} href={linkTo(to, id)} onClick={follow} />;
}

type Page = { to: "customers" | "titles"; id: string };

/** Links to a customer's or a title's page. */
export function Link({ children, ...page }: Page & { children: ReactNode }): ReactNode {
  return useMay("staff") ? (
    <ScreenLink className="link" {...page}>
      {children}
    </ScreenLink>
  ) : (
    children
  );
}

export function CopyLinkButton({ to, id }: Page): ReactNode {
  function copy(): void {
    const link = `${bridge ? "" : location.origin + location.pathname}${linkTo(to, id)}`;
    showToast(
      copyText(link)
        ? "The link is copied. To open it, paste it into Find, or into a browser that has the console open."
        : link,
    );
  }
  return (
    <Button icon={Link2} onClick={copy}>
      Copy link
    </Button>
  );
}

export function BackToList({ to, children }: { to: Screen; children: ReactNode }): ReactNode {
  return (
    <Button icon={ArrowLeft} autoFocus onClick={() => goToList(to)}>
      {children}
    </Button>
  );
}

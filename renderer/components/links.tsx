import { type ReactNode, useContext } from "react";
import { useMay } from "../hooks/useMay.ts";
import { GoToContext } from "../shell/screen.ts";

/** Links to a customer's or a title's page. */
export function Link({ to, id, children }: { to: "customers" | "titles"; id: string; children: ReactNode }): ReactNode {
  const goTo = useContext(GoToContext);
  const mayOpen = useMay("staff");
  if (!mayOpen) return children;
  return (
    <button
      type="button"
      className="link"
      onClick={(event) => {
        event.stopPropagation();
        goTo(to, id);
      }}
    >
      {children}
    </button>
  );
}

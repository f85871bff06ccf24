import { ChevronDown, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "./Button.tsx";

/** Shows or hides the paper's own terms and measures, which few users need. */
export function DetailsButton({
  isOpen,
  onChange,
}: {
  isOpen: boolean;
  onChange: (isOpen: boolean) => void;
}): ReactNode {
  return (
    <Button small icon={isOpen ? ChevronDown : ChevronRight} aria-expanded={isOpen} onClick={() => onChange(!isOpen)}>
      Details
    </Button>
  );
}

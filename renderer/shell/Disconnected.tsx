import type { ReactNode } from "react";
import { ErrorNotice } from "../components/states.tsx";
import { UnsavedScans } from "../screens/scan/UnsavedScans.tsx";

/** This replaces the console when the host does not answer, or does not take the link. */
export function Disconnected({ error, onRetry }: { error: Error; onRetry: () => void }): ReactNode {
  return (
    <main className="recovery">
      <h1>Rental Desk is not connected</h1>
      <ErrorNotice error={error} onRetry={onRetry} />
      <UnsavedScans />
    </main>
  );
}

import { type ReactNode, useContext } from "react";
import { Notice, Pending } from "../../components/states.tsx";
import { useLive, WarehouseContext } from "../../hooks/operations.ts";
import { Keys } from "./Keys.tsx";
import { Sharing } from "./Sharing.tsx";

/** The server follows a change a moment after it is saved. */
const POLL_MS = 1000;

export function Stations(): ReactNode {
  const query = useLive("sharing", {}, POLL_MS);
  if (useContext(WarehouseContext) === "demo")
    return <Notice tone="info">Stations work on your own warehouse. Leave the demo to share it.</Notice>;
  if (!query.data) return <Pending query={query} />;
  return (
    <>
      <Sharing {...query.data} />
      <Keys urls={query.data.listening?.urls ?? []} />
    </>
  );
}

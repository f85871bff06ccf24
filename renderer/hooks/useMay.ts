import { createContext, useContext } from "react";
import { mayActAs, type Role, type Station } from "../../core/roles.ts";

/** Null on the host. */
export const StationContext = createContext<Station | null>(null);

/** For leaving out what the host would refuse anyway. */
export function useMay(role: Role): boolean {
  return mayActAs(useContext(StationContext), role);
}

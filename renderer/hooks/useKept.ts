import { useContext, useState, useSyncExternalStore } from "react";
import { WarehouseContext } from "./operations.ts";

const kept = new Map<string, unknown>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** State that outlives a visit to another screen, but not a restart. Each warehouse has its own. */
export function useKept<Value>(name: string, initial: Value): [Value, (value: Value) => void] {
  const key = `${useContext(WarehouseContext)} ${name}`;
  const [first] = useState(initial);
  const value = useSyncExternalStore(subscribe, () => (kept.has(key) ? (kept.get(key) as Value) : first));
  return [
    value,
    (next) => {
      kept.set(key, next);
      for (const listener of listeners) listener();
    },
  ];
}

/** The same for a small value that JSON can hold, which also outlives a reload. */
export function useStored<Value>(name: string, initial: Value): [Value, (value: Value) => void] {
  const key = `${useContext(WarehouseContext)} ${name}`;
  const stored = sessionStorage.getItem(key);
  const [value, keep] = useKept<Value>(name, stored === null ? initial : JSON.parse(stored));
  return [
    value,
    (next) => {
      sessionStorage.setItem(key, JSON.stringify(next));
      keep(next);
    },
  ];
}

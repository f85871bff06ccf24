import type { ReactNode } from "react";
import {
  COMPARED_METHODS,
  type Method,
  methodKey,
  normalMethod,
  ORDERINGS,
} from "../../../core/matching/algorithms.ts";
import { inShownOrder, methodName } from "../../../core/matching/method-names.ts";

const METHODS = COMPARED_METHODS.flatMap((method) =>
  method.algorithm === "order" ? ORDERINGS.map((ordering) => normalMethod({ ...method, ordering })) : method,
).sort((a, b) => inShownOrder(a.algorithm, b.algorithm));

interface Props {
  label?: string;
  method: Method;
  onChange: (method: Method) => void;
}

export function MethodSelect({ label = "Algorithm", method, onChange }: Props): ReactNode {
  const methods = METHODS.some((own) => methodKey(own) === methodKey(method)) ? METHODS : [...METHODS, method];
  return (
    <select
      aria-label={label}
      value={methodKey(method)}
      onChange={(event) => onChange(methods[event.target.selectedIndex])}
    >
      {methods.map((own) => (
        <option key={methodKey(own)} value={methodKey(own)}>
          {methodName(own)}
        </option>
      ))}
    </select>
  );
}

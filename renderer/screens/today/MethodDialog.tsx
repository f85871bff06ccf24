import { type ReactNode, useState } from "react";
import {
  ALGORITHMS,
  MAX_EXPONENT,
  type Method,
  normalMethod,
  ORDERINGS,
  type Ordering,
} from "../../../core/matching/algorithms.ts";
import { ALGORITHM_NAMES, inShownOrder, ORDERING_NAMES } from "../../../core/matching/method-names.ts";
import { Button } from "../../components/Button.tsx";
import { Dialog } from "../../components/Dialog.tsx";

/** By the exponent k. */
const STRENGTHS: Record<number, string> = { 0: "Not at all", 1: "A little", 4: "Strongly" };

interface Props {
  present: Method;
  onChoose: (method: Method) => void;
  onClose: () => void;
}

export function MethodDialog({ present, onChoose, onClose }: Props): ReactNode {
  const [method, setMethod] = useState<Required<Method>>({ k: 1, ordering: "listed", seed: 1, ...present });
  const change = (part: Partial<Method>): void => setMethod({ ...method, ...part });
  function submit(): void {
    onChoose(normalMethod(method));
    onClose();
  }
  return (
    <Dialog title="Choose an algorithm" wide onClose={onClose}>
      <form action={submit}>
        <div className="body options">
          {ALGORITHMS.toSorted(inShownOrder).map((algorithm) => (
            <label key={algorithm}>
              <input
                type="radio"
                name="algorithm"
                data-autofocus={algorithm === present.algorithm || undefined}
                checked={algorithm === method.algorithm}
                onChange={() => change({ algorithm })}
              />
              <span>
                <strong>{ALGORITHM_NAMES[algorithm].name}</strong> <span className="id">{algorithm}</span>
                <span className="muted block">{ALGORITHM_NAMES[algorithm].tradeOff}</span>
              </span>
            </label>
          ))}
        </div>
        <footer>
          <div className="row grow">
            {method.algorithm === "max-weight" && (
              <label className="row">
                Favour the top of a queue
                <select value={method.k} onChange={(event) => change({ k: Number(event.target.value) })}>
                  {[...Array(MAX_EXPONENT + 1).keys()].map((k) => (
                    <option key={k} value={k}>
                      {STRENGTHS[k] ?? `Strength ${k}`}
                    </option>
                  ))}
                </select>
              </label>
            )}
            {method.algorithm === "order" && (
              <label className="row">
                Serve customers
                <select
                  value={method.ordering}
                  onChange={(event) => change({ ordering: event.target.value as Ordering })}
                >
                  {ORDERINGS.map((ordering) => (
                    <option key={ordering} value={ordering}>
                      {ORDERING_NAMES[ordering]}
                    </option>
                  ))}
                </select>
              </label>
            )}
            {method.algorithm === "order" && method.ordering === "random" && (
              <label className="row">
                Draw
                <input
                  type="number"
                  required
                  min={1}
                  max={999_999}
                  defaultValue={method.seed}
                  onChange={(event) => change({ seed: Number(event.target.value) })}
                />
              </label>
            )}
          </div>
          <Button onClick={onClose}>Cancel</Button>
          <Button look="primary" type="submit">
            Propose
          </Button>
        </footer>
      </form>
    </Dialog>
  );
}

import { z } from "zod";
import { methodKey, normalMethod } from "../../../../core/matching/algorithms.ts";
import { methodName } from "../../../../core/matching/method-names.ts";
import { Refusal } from "../../../../core/refusal.ts";
import { readDefaultMethod, writeDefaultMethod } from "../../../../db/catalog/settings.ts";
import { operation } from "../../../runtime/operation.ts";
import { methodInput } from "../method-input.ts";

export const defaultMethod = operation("read", z.object({}), ({ db }) => readDefaultMethod(db));

/** An open proposal keeps the algorithm that it has. */
export const setDefaultMethod = operation(
  "write",
  z.object({ method: methodInput.transform(normalMethod) }),
  ({ db, audit }, { method }) => {
    if (method.algorithm === "planned") throw new Refusal("A plan is for one day only, so it cannot be the default.");
    const old = readDefaultMethod(db);
    writeDefaultMethod(db, method);
    if (methodKey(old) !== methodKey(method))
      audit(`Changed the default algorithm from “${methodName(old)}” to “${methodName(method)}”`);
    return method;
  },
);

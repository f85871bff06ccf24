import { useLive } from "./operations.ts";

/** The warehouse's ISO 4217 code. Until that is known it is XXX, the code for no currency. */
export const useCurrency = (): string => useLive("settings", {}).data?.currency ?? "XXX";

export const inCurrency = <Field extends { label: string }>(field: Field, currency: string): Field => ({
  ...field,
  label: `${field.label}, ${currency}`,
});

import { formatCount } from "../../../core/text.ts";
import type { FormField } from "../../components/forms/form-fields.ts";
import { formFields } from "../../components/forms/form-fields.ts";
import { inCurrency, useCurrency } from "../../hooks/useCurrency.ts";

export const COPY_SHEETS = { a4: "A4, 65 labels (Avery L7651)", letter: "Letter, 30 labels (Avery 5160)" };

export function formatBounded({ count, isCut }: { count: number; isCut: boolean }): string {
  return `${formatCount(count)}${isCut ? "+" : ""}`;
}

export function useTitleFields(): FormField[] {
  const currency = useCurrency();
  return formFields("titles").map((field) => (field.name === "copy_price" ? inCurrency(field, currency) : field));
}

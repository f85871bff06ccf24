import { ADDRESS_FIELDS } from "../../../core/catalog/fields.ts";
import type { Output } from "../../../electron/protocol.ts";
import { type FormField, formFields } from "../../components/forms/form-fields.ts";
import { useLive } from "../../hooks/operations.ts";

export const PAUSE_FIELDS = formFields("customers", { paused_until: { isRequired: true } })
  .filter(({ name }) => name.startsWith("paused_"))
  .reverse();

export function useCustomerFields(): FormField[] {
  const plans = (useLive("plans", {}).data ?? []).filter((plan) => plan.key > 0);
  return formFields("customers", {
    paused_from: null,
    paused_until: null,
    plan_id: { options: [["", "The default plan"], ...plans.map(({ id, name }): [string, string] => [id, name])] },
  });
}

export const addressOf = ({ fields }: Output<"customer">): string =>
  ADDRESS_FIELDS.map((part) => fields[part])
    .filter(Boolean)
    .join(", ");

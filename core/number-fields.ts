/** A number that a user gives. One such description serves both its form field and its check. */
export interface NumberField {
  label: string;
  least: number;
  most: number;
  isWhole?: true;
  hint?: string;
}

/** ISO 4217 codes. */
export const CURRENCIES = Intl.supportedValuesOf("currency");

const names = new Intl.DisplayNames("en", { type: "currency" });

/** As in "British Pound". */
export const currencyName = (currency: string): string => names.of(currency) ?? currency;

/** As in "£1,200.50". */
export const formatMoney = (amount: number, currency: string): string =>
  new Intl.NumberFormat("en", { style: "currency", currency }).format(amount);

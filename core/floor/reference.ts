import type { IsoDate } from "../dates.ts";

/** One envelope. It keeps its reference when the disc in it changes. */
export interface Order {
  date: IsoDate;
  wave: number;
  step: number;
}

/** As in R20260302-1-42. The letter keeps spreadsheets from reading it as a date. */
export function formatReference({ date, wave, step }: Order): string {
  return `R${date.replaceAll("-", "")}-${wave}-${step}`;
}

export function parseReference(text: string): Order | undefined {
  const [, year, month, day, wave, step] = /^R(\d{4})(\d\d)(\d\d)-(\d{1,9})-(\d{1,9})$/i.exec(text) ?? [];
  return year ? { date: `${year}-${month}-${day}`, wave: Number(wave), step: Number(step) } : undefined;
}

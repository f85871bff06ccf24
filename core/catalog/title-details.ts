import type { IsoDate } from "../dates.ts";

/** What tells one title from another, without its stock. */
export interface TitleDetails {
  id: string;
  name: string;
  year: number | null;
  releaseDate: IsoDate | null;
  series: string | null;
  discNumber: number | null;
  format: string | null;
}

/**
 * The one declaration of each table's fields. Import, export, search and the forms derive from it. A field is stored
 * in the column of its own name, unless db/catalog/export.ts says otherwise. Add new fields at the end of a table,
 * since a file with no header is read in this order.
 */
import {
  barcode,
  copyStatus,
  date,
  decimal,
  discFormat,
  discFormats,
  email,
  type FieldType,
  id,
  numberAsText,
  partialDate,
  text,
  type Value,
  wholeNumber,
  yesOrNo,
} from "./field-types.ts";
import { filmKind, filmYear, imdbId, tmdbId } from "./film-fields.ts";

export interface Field {
  /** The column's name in table files. */
  name: string;
  /** The label in forms. */
  label: string;
  type: FieldType;
  /** A file must have the column. */
  required: boolean;
  /** What an empty cell means. Without it, an empty cell is an error. */
  ifEmpty?: Value;
  /** Other headers that it is known by, in order of preference. "a+b" joins two columns. */
  otherNames?: string[];
  /** Headers of a column that stands in where the field's own is empty or absent. */
  spareNames?: string[];
  /** By default it is always exported. "if-used" leaves the column out while no row has a value. */
  exported?: "if-used" | "never";
  /** The customer search indexes this field. */
  isSearched?: boolean;
  /** Help text, shown under the field in a form. */
  hint?: string;
  /** The field takes a form's whole width. */
  isWide?: boolean;
}

type Declared = Omit<Field, "name">;
type Details = Partial<Omit<Declared, "label" | "type">>;

const required = (label: string, type: FieldType, details?: Details): Declared => ({
  label,
  type,
  required: true,
  ...details,
});
const optional = (label: string, type: FieldType, details?: Details): Declared => ({
  label,
  type,
  required: false,
  ifEmpty: null,
  ...details,
});

const ofList = (label: string, type: FieldType, otherNames: string[]): Declared =>
  optional(label, type, { otherNames, exported: "never" });

const TITLE_ID = ["film_id", "movie_id", "dvd_id"];
const TITLE = ["name", "film", "movie"];
const CUSTOMER_ID = ["member_id", "account_id", "subscriber_id", "user_id", "customer_number"];
const IMDB_ID = ["const", "tconst", "imdb_url", "imdb_link", "movie_imdb_link"];
const TMDB_ID = ["themoviedb_id", "tmdb_url"];
const BARCODE = ["inventory_id", "copy_id", "disc_id"];

const TABLES = {
  plans: {
    plan_id: required("Id", id, { otherNames: ["id", "plan", "code"] }),
    name: optional("Name", text, { otherNames: ["plan_name"], isWide: true }),
    max_out: required("Discs at a time", wholeNumber(0, 1000), {
      otherNames: ["discs_out", "at_once", "discs_at_a_time"],
    }),
    max_per_month: optional("Discs a month", wholeNumber(0, 100_000), {
      otherNames: ["monthly_limit", "per_month", "discs_a_month"],
      hint: "Empty for no limit.",
    }),
    priority: optional("Priority", decimal(0.01, 1000), {
      ifEmpty: 1,
      hint: "1 favours nobody. A proposal that a priority shaped says so.",
      isWide: true,
    }),
  },
  titles: {
    title_id: required("Id", id, { otherNames: [...TITLE_ID, "id"] }),
    title: required("Title", text, { otherNames: TITLE, isWide: true }),
    year: optional("Year", wholeNumber(0, 9999), { otherNames: ["release_year"] }),
    release_date: optional("Release date", partialDate, {
      otherNames: ["released", "released_on"],
      hint: "It is not sent before this day.",
    }),
    series: optional("Series", text, {
      otherNames: ["series_name", "series_id"],
      hint: "The same for each disc of it.",
    }),
    disc_number: optional("Disc number", wholeNumber(0, 9999), {
      otherNames: ["disc", "disc_no"],
      hint: "It waits for earlier queued discs.",
    }),
    copy_price: optional("Price of a copy", decimal(0.01, 10_000), {
      otherNames: ["replacement_cost"],
      exported: "if-used",
      hint: "For advice on what to buy.",
    }),
    format: optional("Format", discFormat, { otherNames: ["disc_format"] }),
    imdb_id: optional("IMDb id", imdbId, { otherNames: IMDB_ID, hint: "It finds the film on customers' lists." }),
    tmdb_id: optional("TMDB id", tmdbId, { otherNames: TMDB_ID }),
    held_back: optional("Copies to hold back", wholeNumber(0, 100_000), {
      ifEmpty: 0,
      exported: "if-used",
      hint: "So many always stay on the shelf.",
    }),
  },
  copies: {
    barcode: required("Barcode", barcode, { otherNames: [...BARCODE, "id"] }),
    title_id: required("Title", id, { otherNames: TITLE_ID }),
    bin: optional("Bin", text, { otherNames: ["location", "bin_location"] }),
    status: optional("Status", copyStatus),
  },
  customers: {
    customer_id: required("Id", id, { otherNames: [...CUSTOMER_ID, "id", "username", "user_login"] }),
    name: required("Name", text, {
      otherNames: [
        "full_name",
        "customer_name",
        "first_name+last_name",
        "first_name+surname",
        "given_name+family_name",
      ],
      spareNames: [
        "shipping_name",
        "shipping_first_name+shipping_last_name",
        "billing_first_name+billing_last_name",
        "card_name",
      ],
    }),
    email: optional("Email", email, {
      otherNames: ["email_address", "user_email"],
      spareNames: ["billing_email"],
      isSearched: true,
    }),
    address1: optional("Address", text, { otherNames: ["address", "address_line_1", "street", "street_address"] }),
    address2: optional("Address, second line", text, { otherNames: ["address_line_2"] }),
    city: optional("Town or city", text, { otherNames: ["town", "town_city"] }),
    region: optional("Region", text, {
      otherNames: ["state", "province", "county", "district", "state_province", "province_code"],
    }),
    postcode: optional("Postcode", numberAsText, { otherNames: ["postal_code", "zip", "zip_code"], isSearched: true }),
    country: optional("Country", text, { otherNames: ["country_code", "country_region"] }),
    plan_id: optional("Plan", id, { otherNames: ["plan"] }),
    active: optional("Account", yesOrNo("Open", "Closed"), { otherNames: ["is_active"], ifEmpty: 1 }),
    paused_until: optional("Paused until", date, { exported: "if-used", hint: "Discs go out again from this day." }),
    phone: optional("Phone", numberAsText, {
      otherNames: ["phone_number", "telephone", "mobile"],
      spareNames: ["default_address_phone", "billing_phone", "shipping_phone"],
      isSearched: true,
    }),
    notes: optional("Notes", text, { otherNames: ["note"], isWide: true }),
    billing_day: optional("Billing day", wholeNumber(1, 31), { hint: "Their month starts on it. Empty for the 1st." }),
    formats: optional("Formats that they can play", discFormats, { hint: "Of DVD, Blu-ray and 4K. Empty for all." }),
    max_rank: optional("Lowest choice to send", wholeNumber(1, 100_000), {
      hint: "With 3, they wait for one of their top three. Empty for any.",
    }),
    paused_from: optional("Paused from", date, {
      exported: "if-used",
      hint: "The first day with no discs. Leave it empty to start at once.",
    }),
  },
  queues: {
    customer_id: required("Customer", id, { otherNames: [...CUSTOMER_ID, "customer"] }),
    title_id: required("Title", id, { otherNames: TITLE_ID }),
    position: optional("Position", wholeNumber(0, 1e9), {
      otherNames: ["rank", "order", "queue_position", "queue_order", "sort_order"],
      ifEmpty: undefined,
    }),
    send_again: optional("Send again", yesOrNo(), { ifEmpty: 0, exported: "if-used" }),
    // These stand in for title_id in a list from Letterboxd, IMDb or TMDB.
    title: ofList("Title", text, TITLE),
    year: ofList("Year", filmYear, ["release_year", "release_date", "released", "first_air_date"]),
    original_title: ofList("Original title", text, ["original_name"]),
    type: ofList("Type", filmKind, ["title_type", "media_type"]),
    imdb_id: ofList("IMDb id", imdbId, IMDB_ID),
    tmdb_id: ofList("TMDB id", tmdbId, TMDB_ID),
  },
  rentals: {
    rental_id: optional("Id", id, { otherNames: ["id"] }),
    barcode: required("Barcode", id, { otherNames: BARCODE }),
    customer_id: required("Customer", id, { otherNames: [...CUSTOMER_ID, "customer"] }),
    shipped_on: required("Sent on", date, {
      otherNames: ["rental_date", "ship_date", "shipped", "shipped_date", "date_shipped", "date_rented", "date_out"],
    }),
    returned_on: optional("Returned on", date, {
      otherNames: ["return_date", "returned", "returned_date", "date_returned", "date_in"],
    }),
    lost: optional("Lost", yesOrNo(), { ifEmpty: 0, exported: "if-used" }),
  },
  holidays: {
    date: required("Date", date, { otherNames: ["day", "holiday_date", "start_date"] }),
    name: optional("Name", text, { otherNames: ["holiday", "holiday_name", "title", "description", "subject"] }),
  },
} satisfies Record<string, Record<string, Declared>>;

export type TableKind = keyof typeof TABLES;
export type FieldName<Kind extends TableKind> = Kind extends TableKind ? keyof (typeof TABLES)[Kind] & string : never;

/** A field that is absent leaves the stored value alone. */
export type Row<Kind extends TableKind = TableKind> = { [Name in FieldName<Kind>]?: Value };

export const TABLE_KINDS = Object.keys(TABLES) as [TableKind, ...TableKind[]];

export const FIELDS = Object.fromEntries(
  TABLE_KINDS.map((kind) => [kind, Object.entries(TABLES[kind]).map(([name, field]) => ({ name, ...field }))]),
) as { [Kind in TableKind]: (Field & { name: FieldName<Kind> })[] };

/** The fields by which a row of queues describes a film, where it has no title_id. */
export const LIST_FIELDS: string[] = FIELDS.queues.flatMap(({ name, exported }) => (exported === "never" ? name : []));

/** The tables whose rows have an id and a form, each with the field that holds the id. */
export const RECORD_IDS = {
  plans: "plan_id",
  titles: "title_id",
  customers: "customer_id",
  copies: "barcode",
  holidays: "date",
} as const satisfies { [Kind in TableKind]?: FieldName<Kind> };

export type RecordKind = keyof typeof RECORD_IDS;

/** These are among the warehouse's settings, so only a manager changes them. */
export const SETTING_KINDS: readonly TableKind[] = ["plans", "holidays"];

export const RECORD_KINDS = Object.keys(RECORD_IDS) as [RecordKind, ...RecordKind[]];

export const RECORD_NOUNS: Record<RecordKind, string> = {
  plans: "plan",
  titles: "title",
  customers: "customer",
  copies: "copy",
  holidays: "holiday",
};

/** In the order in which they are written. */
export const ADDRESS_FIELDS = [
  "address1",
  "address2",
  "city",
  "region",
  "postcode",
  "country",
] as const satisfies FieldName<"customers">[];

/** The filters of the long lists, each with its label. */

export const CUSTOMER_FILTERS = {
  all: "All customers",
  open: "Open accounts",
  closed: "Closed accounts",
  paused: "Paused accounts",
  waiting: "Waiting longest",
  "empty-queue": "With an empty queue",
  "no-address": "With no address",
  "bad-email": "With an email to check",
};

export const TITLE_FILTERS = {
  all: "All titles",
  wanted: "Most wanted",
  "out-of-stock": "Wanted, with none on the shelf",
  "no-copies": "With no copies",
  unwanted: "On nobody's queue",
  unreleased: "Not released yet",
};

export const AUDIT_FILTERS = {
  all: "Every change",
  "no-scans": "All but scans",
  records: "Customers, titles and copies",
  days: "Proposals, overrides and approvals",
  imports: "Imports",
};

export type CustomerFilter = keyof typeof CUSTOMER_FILTERS;
export type TitleFilter = keyof typeof TITLE_FILTERS;
export type AuditFilter = keyof typeof AUDIT_FILTERS;

/** `key` is a row's own number; `*_id` and `barcode` are the warehouse's ids, kept as text. */
export const warehouse = `
CREATE TABLE warehouse (
  only_row INTEGER PRIMARY KEY CHECK (only_row = 1),
  -- Drawn anew whenever anything that a day's market is read from changes.
  revision TEXT NOT NULL,
  is_demo INTEGER NOT NULL DEFAULT 0
) STRICT;
INSERT INTO warehouse (only_row, revision) VALUES (1, hex(randomblob(8)));

CREATE TABLE plans (
  key INTEGER PRIMARY KEY,
  plan_id TEXT NOT NULL UNIQUE,
  name TEXT,
  max_out INTEGER NOT NULL CHECK (max_out >= 0),
  max_per_month INTEGER CHECK (max_per_month >= 0),
  priority REAL NOT NULL DEFAULT 1 CHECK (priority > 0)
) STRICT;

CREATE TABLE titles (
  key INTEGER PRIMARY KEY,
  title_id TEXT NOT NULL UNIQUE,
  title TEXT NOT NULL,
  sort_title TEXT NOT NULL,
  year INTEGER,
  release_date TEXT,
  series TEXT,
  disc_number INTEGER
) STRICT;

CREATE TABLE copies (
  key INTEGER PRIMARY KEY,
  barcode TEXT NOT NULL UNIQUE,
  title INTEGER NOT NULL REFERENCES titles,
  bin TEXT NOT NULL DEFAULT '',
  sort_bin TEXT NOT NULL DEFAULT '',
  status TEXT NOT NULL DEFAULT 'shelf' CHECK (
    status = 'shelf' OR status = 'reserved' OR status = 'out'
    OR status = 'missing' OR status = 'damaged' OR status = 'retired'
  )
) STRICT;
CREATE INDEX copies_on_shelf ON copies (title, sort_bin) WHERE status = 'shelf';

CREATE TABLE customers (
  key INTEGER PRIMARY KEY,
  customer_id TEXT NOT NULL UNIQUE,
  name TEXT NOT NULL,
  sort_name TEXT NOT NULL,
  email TEXT,
  address1 TEXT,
  address2 TEXT,
  city TEXT,
  region TEXT,
  postcode TEXT,
  country TEXT,
  plan INTEGER REFERENCES plans,
  active INTEGER NOT NULL DEFAULT 1 CHECK (active IN (0, 1)),
  paused_until TEXT
) STRICT;

CREATE TABLE queue_entries (
  customer INTEGER NOT NULL REFERENCES customers,
  title INTEGER NOT NULL REFERENCES titles,
  position INTEGER NOT NULL,
  send_again INTEGER NOT NULL DEFAULT 0 CHECK (send_again IN (0, 1)),
  PRIMARY KEY (customer, title)
) STRICT, WITHOUT ROWID;

CREATE TABLE rentals (
  key INTEGER PRIMARY KEY,
  rental_id TEXT,
  copy INTEGER NOT NULL REFERENCES copies,
  customer INTEGER NOT NULL REFERENCES customers,
  title INTEGER NOT NULL REFERENCES titles,
  shipped_on TEXT NOT NULL,
  returned_on TEXT CHECK (returned_on >= shipped_on)
) STRICT;
CREATE UNIQUE INDEX rentals_by_id ON rentals (rental_id) WHERE rental_id IS NOT NULL;
CREATE UNIQUE INDEX one_open_rental_of_a_copy ON rentals (copy) WHERE returned_on IS NULL;
CREATE INDEX rentals_by_customer ON rentals (customer, title);
CREATE INDEX rentals_out ON rentals (customer) WHERE returned_on IS NULL;
CREATE INDEX rentals_by_day ON rentals (shipped_on, customer);

CREATE TABLE overrides (
  key INTEGER PRIMARY KEY AUTOINCREMENT,
  date TEXT NOT NULL,
  kind TEXT NOT NULL CHECK (kind IN ('pin', 'forbid', 'skip')),
  customer INTEGER NOT NULL REFERENCES customers,
  title INTEGER REFERENCES titles,
  reason TEXT NOT NULL DEFAULT '',
  CHECK ((kind = 'skip') = (title IS NULL))
) STRICT;
CREATE INDEX overrides_by_date ON overrides (date);

CREATE TABLE proposals (
  key INTEGER PRIMARY KEY,
  date TEXT NOT NULL UNIQUE,
  -- Drawn anew whenever its lines change.
  version TEXT NOT NULL,
  revision TEXT NOT NULL,
  summary TEXT NOT NULL CHECK (json_valid(summary))
) STRICT;

-- The sort keys are copied in, so that a page in any order is read from an index.
CREATE TABLE proposal_lines (
  key INTEGER PRIMARY KEY,
  proposal INTEGER NOT NULL,
  outcome TEXT NOT NULL,
  customer INTEGER NOT NULL,
  title INTEGER,
  copy INTEGER,
  rank INTEGER,
  pinned INTEGER NOT NULL,
  reason TEXT,
  skips INTEGER NOT NULL,
  sort_name TEXT NOT NULL,
  sort_title TEXT,
  sort_bin TEXT
) STRICT;
CREATE INDEX lines_of_customer ON proposal_lines (proposal, customer);
CREATE INDEX lines_of_title ON proposal_lines (proposal, title, copy);
CREATE INDEX lines_by_name ON proposal_lines (proposal, outcome, sort_name);
CREATE INDEX lines_by_title ON proposal_lines (proposal, outcome, sort_title);
CREATE INDEX lines_by_bin ON proposal_lines (proposal, outcome, sort_bin);
CREATE INDEX lines_by_rank ON proposal_lines (proposal, outcome, rank);
CREATE INDEX lines_by_skips ON proposal_lines (proposal, outcome, skips);

-- Work that can be done again, kept so that it need not be.
CREATE TABLE saved_work (
  name TEXT PRIMARY KEY,
  stamp TEXT NOT NULL,
  bytes BLOB NOT NULL
) STRICT;

CREATE TABLE waves (
  key INTEGER PRIMARY KEY,
  date TEXT NOT NULL,
  number INTEGER NOT NULL,
  summary TEXT NOT NULL CHECK (json_valid(summary)),
  overrides TEXT NOT NULL CHECK (json_valid(overrides)),
  UNIQUE (date, number)
) STRICT;

CREATE TABLE shipments (
  wave INTEGER NOT NULL REFERENCES waves,
  -- Its place on the walk, from 1.
  step INTEGER NOT NULL,
  rental INTEGER NOT NULL UNIQUE REFERENCES rentals,
  title INTEGER NOT NULL,
  bin TEXT NOT NULL,
  sort_bin TEXT NOT NULL,
  rank INTEGER NOT NULL,
  pinned INTEGER NOT NULL,
  -- The queue entry that it used up.
  position INTEGER NOT NULL,
  send_again INTEGER NOT NULL,
  PRIMARY KEY (wave, step)
) STRICT, WITHOUT ROWID;
CREATE INDEX shipments_by_title ON shipments (wave, title);
CREATE INDEX shipments_by_bin ON shipments (wave, sort_bin);

CREATE TABLE skips (
  date TEXT NOT NULL,
  customer INTEGER NOT NULL REFERENCES customers,
  skips INTEGER NOT NULL,
  PRIMARY KEY (date, customer)
) STRICT, WITHOUT ROWID;

CREATE TABLE audit_log (
  key INTEGER PRIMARY KEY,
  at TEXT NOT NULL,
  operator TEXT NOT NULL,
  operation TEXT NOT NULL,
  what TEXT NOT NULL,
  reason TEXT NOT NULL
) STRICT;

CREATE VIRTUAL TABLE customer_words USING fts5 (
  customer_id, name, content = '', contentless_delete = 1, tokenize = 'unicode61 remove_diacritics 2'
);
CREATE VIRTUAL TABLE title_words USING fts5 (
  title_id, title, content = '', contentless_delete = 1, tokenize = 'unicode61 remove_diacritics 2'
);
`;

/** `series_key()` is one of the functions in ../functions.ts. */
export const records = `
-- The rules have changed, so open proposals are checked again at approval.
UPDATE warehouse SET revision = hex(randomblob(8));
-- Why the last daily backup failed, until one succeeds.
ALTER TABLE warehouse ADD COLUMN backup_failure TEXT;
-- The backup that was last restored, and a random token that changes with each restore.
ALTER TABLE warehouse ADD COLUMN restored_from TEXT;
ALTER TABLE warehouse ADD COLUMN restore_token TEXT NOT NULL DEFAULT '';

ALTER TABLE titles ADD COLUMN series_key TEXT;
UPDATE titles SET series_key = series_key(series) WHERE series IS NOT NULL;
DROP INDEX titles_of_series;
CREATE INDEX titles_of_series ON titles (series_key, disc_number) WHERE series_key IS NOT NULL;

-- See CopyState in core/rentals/state.ts; overruled is a list with commas. Who took a copy out of circulation was not
-- recorded, so it is taken to be staff. The scans and the audit log tell which copies staff found again.
ALTER TABLE copies ADD COLUMN overruled TEXT;
ALTER TABLE copies ADD COLUMN marked_on TEXT;
UPDATE copies SET overruled = 'out' WHERE key IN (SELECT copy FROM scans WHERE before IS NOT NULL AND NOT is_undone);
UPDATE copies SET overruled = 'missing', marked_on = found.day
FROM (
  SELECT barcode, max(day) AS day FROM (
    SELECT barcode, date AS day FROM scans WHERE before ->> 'status' = 'missing' AND NOT is_undone
    UNION ALL
    SELECT substr(what, 14, instr(what, ': ') - 14), date(at, '+1 day') FROM audit_log
    WHERE operation = 'saveRecord' AND what LIKE 'Changed copy %status from “missing”%'
  ) GROUP BY barcode
) found WHERE copies.barcode = found.barcode;
UPDATE copies SET overruled = 'shelf', marked_on = NULL WHERE status IN ('missing', 'damaged', 'retired');

CREATE INDEX ended_rentals_of_a_copy ON rentals (copy) WHERE returned_on IS NOT NULL;
CREATE INDEX rentals_by_return ON rentals (returned_on, copy) WHERE returned_on IS NOT NULL;

-- It is before the wave's date for a list that was prepared ahead.
ALTER TABLE waves ADD COLUMN approved_on TEXT;
UPDATE waves SET approved_on = min(date, date('now', 'localtime'));
-- The instant of the approval, by the clock. Null in format 1.
ALTER TABLE waves ADD COLUMN approved_at TEXT;
-- The catalog's revision just after the approval. Null in format 1.
ALTER TABLE waves ADD COLUMN revision_after TEXT;

-- For a dropped line: the day of that, and the id that a file had given its rental.
ALTER TABLE shipments ADD COLUMN dropped_on TEXT;
ALTER TABLE shipments ADD COLUMN dropped_id TEXT;
CREATE INDEX dropped_shipments ON shipments (customer, title) WHERE state = 'dropped';

-- The imported rentals that staff have removed, so that the same file does not bring them back.
CREATE TABLE removed_rentals (
  copy INTEGER NOT NULL REFERENCES copies,
  customer INTEGER NOT NULL REFERENCES customers,
  shipped_on TEXT NOT NULL,
  PRIMARY KEY (copy, customer, shipped_on)
) STRICT, WITHOUT ROWID;

-- The proposal whose lines are being written, a batch at a time. Until it is in proposals, nothing reads them.
CREATE TABLE proposal_in_progress (
  only_row INTEGER PRIMARY KEY CHECK (only_row = 1),
  key INTEGER NOT NULL,
  token TEXT NOT NULL
) STRICT;

-- The random id that the page gave it, by which a scan that is sent again counts once.
ALTER TABLE scans ADD COLUMN token TEXT;
CREATE UNIQUE INDEX scans_by_token ON scans (token) WHERE token IS NOT NULL;

-- The order reference of the line that it concerned.
ALTER TABLE scans ADD COLUMN reference TEXT;
CREATE INDEX return_scans ON scans (copy, date) WHERE mode = 'return';

-- The address label that each packing bench scanned last, until its disc is scanned.
CREATE TABLE labels_in_hand (station TEXT PRIMARY KEY, reference TEXT NOT NULL) STRICT, WITHOUT ROWID;

-- Each change to the name or address of a customer who had a disc waiting or out. It holds only a hash of the old one.
CREATE TABLE address_changes (
  key INTEGER PRIMARY KEY AUTOINCREMENT,
  customer INTEGER NOT NULL REFERENCES customers,
  old_hash TEXT NOT NULL
) STRICT;
CREATE INDEX address_changes_of_customer ON address_changes (customer);

-- Each time that labels or orders were made for a range of a wave's envelopes, with the last address change by then.
CREATE TABLE label_runs (
  key INTEGER PRIMARY KEY,
  wave INTEGER NOT NULL REFERENCES waves,
  first_step INTEGER NOT NULL,
  last_step INTEGER NOT NULL,
  kind TEXT NOT NULL CHECK (kind IN ('labels', 'orders')),
  last_change INTEGER NOT NULL
) STRICT;
CREATE INDEX label_runs_of_wave ON label_runs (wave);

-- Each time that another copy of its title took the place of a line's own. A line's first row has its listed bin.
CREATE TABLE copy_changes (
  key INTEGER PRIMARY KEY AUTOINCREMENT,
  wave INTEGER NOT NULL REFERENCES waves,
  step INTEGER NOT NULL,
  old_copy INTEGER NOT NULL,
  old_bin TEXT NOT NULL
) STRICT;
CREATE INDEX copy_changes_of_line ON copy_changes (wave, step);
CREATE TRIGGER log_copy_change AFTER UPDATE OF copy ON shipments WHEN new.copy <> old.copy BEGIN
  INSERT INTO copy_changes (wave, step, old_copy, old_bin) VALUES (old.wave, old.step, old.copy, old.bin);
END;
ALTER TABLE label_runs ADD COLUMN last_copy_change INTEGER NOT NULL DEFAULT 0;

ALTER TABLE customers ADD COLUMN max_rank INTEGER CHECK (max_rank > 0);
ALTER TABLE warehouse ADD COLUMN default_method TEXT NOT NULL DEFAULT '{"algorithm":"fair"}';
-- The simulator's assumptions that a manager has set, by name.
ALTER TABLE warehouse ADD COLUMN assumed TEXT NOT NULL DEFAULT '{}';
-- An ISO 4217 code, for the prices of copies.
ALTER TABLE warehouse ADD COLUMN currency TEXT NOT NULL DEFAULT 'USD';
ALTER TABLE proposal_lines ADD COLUMN wait INTEGER NOT NULL DEFAULT 0;
CREATE INDEX lines_by_wait ON proposal_lines (proposal, outcome, wait);

-- The approvals that stand on shipping days. The wave is its number on that date, or 0 if nobody was waiting.
CREATE TABLE approved_days (date TEXT NOT NULL, wave INTEGER NOT NULL, PRIMARY KEY (date, wave)) STRICT, WITHOUT ROWID;
INSERT INTO approved_days SELECT date, number FROM waves WHERE NOT is_cancelled
  AND CAST(strftime('%w', date) AS INTEGER) IN (SELECT value FROM warehouse, json_each(shipping_days));

-- The customers who were waiting in a wave, and got no line in it.
CREATE TABLE unserved (
  date TEXT NOT NULL,
  customer INTEGER NOT NULL REFERENCES customers,
  wave INTEGER NOT NULL,
  PRIMARY KEY (date, customer, wave)
) STRICT, WITHOUT ROWID;
INSERT INTO unserved SELECT k.date, customer, k.wave FROM skips k JOIN waves w ON w.date = k.date AND number = k.wave
WHERE NOT EXISTS (SELECT 1 FROM shipments s INDEXED BY shipments_by_customer WHERE s.wave = w.key AND s.customer = k.customer);

ALTER TABLE titles ADD COLUMN format TEXT;
ALTER TABLE titles ADD COLUMN imdb_id TEXT;
ALTER TABLE titles ADD COLUMN tmdb_id TEXT;
ALTER TABLE titles ADD COLUMN held_back INTEGER NOT NULL DEFAULT 0 CHECK (held_back >= 0);
ALTER TABLE customers ADD COLUMN phone TEXT;
ALTER TABLE customers ADD COLUMN notes TEXT;
ALTER TABLE customers ADD COLUMN billing_day INTEGER CHECK (billing_day BETWEEN 1 AND 31);
ALTER TABLE customers ADD COLUMN formats TEXT;
ALTER TABLE customers ADD COLUMN paused_from TEXT;
ALTER TABLE customers ADD COLUMN erased_on TEXT;
CREATE INDEX customers_by_billing_day ON customers (billing_day) WHERE billing_day > 1;
CREATE INDEX erased_customers ON customers (key) WHERE erased_on IS NOT NULL;
CREATE TABLE holidays (key INTEGER PRIMARY KEY, date TEXT NOT NULL UNIQUE, name TEXT, import INTEGER) STRICT;

-- What a customer reported of a disc, and when. Such a rental uses none of their allowance.
ALTER TABLE rentals ADD COLUMN problem TEXT CHECK (
  problem IS NULL OR problem = 'damaged' OR problem = 'wrong-disc' OR problem = 'never-arrived'
);
ALTER TABLE rentals ADD COLUMN reported_on TEXT;
ALTER TABLE rentals ADD COLUMN is_replaced INTEGER NOT NULL DEFAULT 0;
CREATE INDEX rentals_with_problems ON rentals (customer, title) WHERE problem IS NOT NULL;

-- The losses that staff have undone, so that a file that still has one does not bring it back.
CREATE TABLE undone_losses (copy INTEGER NOT NULL, lost_on TEXT NOT NULL, PRIMARY KEY (copy, lost_on)) STRICT, WITHOUT ROWID;

-- The stock-takes that are under way. The keys of the last rental and the last scan tell what has happened since.
CREATE TABLE stocktakes (
  key INTEGER PRIMARY KEY AUTOINCREMENT,
  from_bin TEXT NOT NULL,
  to_bin TEXT NOT NULL,
  started_on TEXT NOT NULL,
  last_rental INTEGER NOT NULL,
  last_scan INTEGER NOT NULL
) STRICT;
-- The bin that each station is counting, where that is known.
CREATE TABLE counted_bins (
  stocktake INTEGER NOT NULL REFERENCES stocktakes ON DELETE CASCADE,
  station TEXT NOT NULL,
  bin TEXT,
  PRIMARY KEY (stocktake, station)
) STRICT, WITHOUT ROWID;
-- The copies that were on the shelf in its bins when it began.
CREATE TABLE stocktake_copies (
  stocktake INTEGER NOT NULL REFERENCES stocktakes ON DELETE CASCADE,
  copy INTEGER NOT NULL,
  -- How many of its lines had been dropped earlier that day.
  dropped_lines INTEGER NOT NULL,
  PRIMARY KEY (stocktake, copy)
) STRICT, WITHOUT ROWID;
-- Each barcode that it has seen, with the bin if that is known, and how the records had the copy then.
CREATE TABLE sightings (
  key INTEGER PRIMARY KEY,
  stocktake INTEGER NOT NULL REFERENCES stocktakes ON DELETE CASCADE,
  barcode TEXT NOT NULL,
  seen_on TEXT NOT NULL,
  bin TEXT,
  copy INTEGER,
  state TEXT,
  recorded_bin TEXT,
  UNIQUE (stocktake, barcode)
) STRICT;
CREATE INDEX sightings_of_copy ON sightings (copy);

-- Each import that changed something. The rows that it added have the keys from first_key to last_key.
CREATE TABLE imports (
  key INTEGER PRIMARY KEY AUTOINCREMENT,
  kind TEXT NOT NULL,
  file TEXT NOT NULL,
  at TEXT NOT NULL,
  added INTEGER NOT NULL DEFAULT 0,
  updated INTEGER NOT NULL DEFAULT 0,
  removed INTEGER NOT NULL DEFAULT 0,
  first_key INTEGER,
  last_key INTEGER,
  state TEXT NOT NULL DEFAULT 'undoable' CHECK (state IN ('undoable', 'undone', 'expired'))
) STRICT;
-- What an undo needs, in the order of the changes. See db/import/undo/.
CREATE TABLE import_changes (
  import INTEGER NOT NULL REFERENCES imports,
  step INTEGER NOT NULL,
  row INTEGER NOT NULL,
  before TEXT,
  after TEXT,
  PRIMARY KEY (import, step)
) STRICT, WITHOUT ROWID;
-- The import that last wrote the row. Null once anything else has.
ALTER TABLE plans ADD COLUMN import INTEGER;
ALTER TABLE titles ADD COLUMN import INTEGER;
ALTER TABLE copies ADD COLUMN import INTEGER;
ALTER TABLE customers ADD COLUMN import INTEGER;

-- The ids of merged titles and customers, and replaced barcodes, with the key that each had and has now.
CREATE TABLE former_ids (
  kind TEXT NOT NULL,
  id TEXT NOT NULL,
  old_key INTEGER NOT NULL,
  key INTEGER NOT NULL,
  PRIMARY KEY (kind, id)
) STRICT, WITHOUT ROWID;
-- By table: how many rows have been deleted, and the highest of their keys. No key is ever used twice.
CREATE TABLE removals (kind TEXT PRIMARY KEY, count INTEGER NOT NULL, last_key INTEGER NOT NULL) STRICT, WITHOUT ROWID;
-- The names that a customer has had, so that an erasure finds them in the logs.
CREATE TABLE former_names (customer INTEGER NOT NULL, name TEXT NOT NULL, PRIMARY KEY (customer, name)) STRICT, WITHOUT ROWID;

-- What staff have said of a film on customers' lists: that it is, or is not, this title. A film is as in filmKey().
-- The customer is 0, unless the list gave only a name.
CREATE TABLE title_choices (
  film TEXT NOT NULL,
  customer INTEGER NOT NULL,
  title INTEGER NOT NULL,
  is_match INTEGER NOT NULL,
  PRIMARY KEY (film, customer, title)
) STRICT, WITHOUT ROWID;
-- The films on each customer's latest list that no title was found for, each as a WantedFilm and its place, in JSON.
CREATE TABLE wanted_films (
  customer INTEGER NOT NULL,
  film TEXT NOT NULL,
  wanted TEXT NOT NULL,
  PRIMARY KEY (customer, film)
) STRICT, WITHOUT ROWID;

-- The name of the key that it came with. Empty for the host.
ALTER TABLE audit_log ADD COLUMN station TEXT NOT NULL DEFAULT '';
ALTER TABLE scans ADD COLUMN station TEXT NOT NULL DEFAULT '';
CREATE INDEX scans_of_station ON scans (date, mode, station);

-- The feed for a web shop. It has ids, since an event outlives a merge or a deletion.
CREATE TABLE events (
  key INTEGER PRIMARY KEY,
  type TEXT NOT NULL,
  customer_id TEXT,
  title_id TEXT,
  date TEXT NOT NULL,
  -- A merge has the id that ends in one of those two columns, and here the id that stays.
  merged_into TEXT
) STRICT;
`;

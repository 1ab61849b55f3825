-- Each list's hold stands by itself, so that a second one hides no first.
ALTER TABLE holds RENAME TO single_holds;
CREATE TABLE holds (
  serial TEXT NOT NULL,
  list TEXT NOT NULL,
  PRIMARY KEY (serial, list)
) STRICT, WITHOUT ROWID;
INSERT INTO holds SELECT serial, list FROM single_holds;
DROP TABLE single_holds;
CREATE INDEX holds_by_length ON holds (length(serial));

-- Passes that may have been another panel's.
CREATE TABLE withdrawn_passes (
  run_id TEXT PRIMARY KEY
) STRICT, WITHOUT ROWID;

-- What the gate still needs of the runs that a restore took away. They came after the run numbered "after_seq".
CREATE TABLE lost_runs (
  id TEXT NOT NULL UNIQUE,
  serial TEXT NOT NULL,
  model TEXT NOT NULL,
  failures TEXT NOT NULL,
  after_seq INTEGER NOT NULL
) STRICT;
CREATE INDEX lost_runs_by_serial ON lost_runs (serial);

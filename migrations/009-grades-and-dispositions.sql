-- Null unless a table graded the panel, and it passed.
ALTER TABLE verdicts ADD COLUMN grade TEXT;
ALTER TABLE verdicts ADD COLUMN grade_assumed INTEGER;

-- What becomes of a failed panel. The latest holds. The chain covers the audit entry of each.
CREATE TABLE dispositions (
  seq INTEGER PRIMARY KEY,
  id TEXT NOT NULL UNIQUE,
  run_id TEXT NOT NULL,
  serial TEXT NOT NULL,
  disposition TEXT NOT NULL CHECK (disposition IN ('repair', 'return', 'scrap')),
  who TEXT NOT NULL,
  reason TEXT NOT NULL,
  at TEXT NOT NULL
) STRICT;
CREATE INDEX dispositions_by_run ON dispositions (run_id);
CREATE INDEX dispositions_by_serial ON dispositions (serial);

CREATE TRIGGER no_update_dispositions BEFORE UPDATE ON dispositions BEGIN SELECT raise(ABORT, 'Records are only ever added'); END;
CREATE TRIGGER no_delete_dispositions BEFORE DELETE ON dispositions BEGIN SELECT raise(ABORT, 'Records are only ever added'); END;

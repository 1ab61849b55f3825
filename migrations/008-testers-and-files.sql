-- Null on the station's own fixture. Otherwise the plant's tester gave the power, and these checks were not made.
ALTER TABLE runs ADD COLUMN checks_not_made TEXT;
-- What the MES said before power, where it was asked.
ALTER TABLE runs ADD COLUMN route TEXT;

-- The files that steps keep. A step's attachments name each by its hash, which is how the chain covers it.
CREATE TABLE files (
  sha256 TEXT PRIMARY KEY,
  bytes BLOB NOT NULL
) STRICT;

CREATE TRIGGER no_update_files BEFORE UPDATE ON files BEGIN SELECT raise(ABORT, 'Records are only ever added'); END;
CREATE TRIGGER no_delete_files BEFORE DELETE ON files BEGIN SELECT raise(ABORT, 'Records are only ever added'); END;

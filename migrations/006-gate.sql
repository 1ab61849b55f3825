-- A panel's further labels, and the serial that its runs go under. A lead can remove a wrong one.
CREATE TABLE links (
  label TEXT PRIMARY KEY,
  kind TEXT NOT NULL CHECK (kind IN ('serial', 'customer', 'panel-id')),
  serial TEXT NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX links_by_serial ON links (serial);
INSERT OR IGNORE INTO links SELECT panel_id, 'panel-id', serial FROM runs WHERE panel_id IS NOT NULL ORDER BY seq;
CREATE TRIGGER link_panel_id AFTER INSERT ON runs WHEN new.panel_id IS NOT NULL BEGIN
  INSERT OR IGNORE INTO links VALUES (new.panel_id, 'panel-id', new.serial);
END;

-- What leads have ruled. The runs stay as they were, and the audit trail has who and why.
CREATE TABLE corrected_models (
  serial TEXT PRIMARY KEY,
  model TEXT NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE cleared_runs (
  run_id TEXT PRIMARY KEY
) STRICT, WITHOUT ROWID;

-- Its length tells a label's kind. These find holds and runs under a model's other kind of label.
CREATE INDEX holds_by_length ON holds (length(serial));
CREATE INDEX runs_by_label_length ON runs (model, length(serial));

-- Nobody has seen the seat empty since the last run.
INSERT INTO state SELECT 'seat-occupant', json_quote(serial) FROM runs ORDER BY seq DESC LIMIT 1;

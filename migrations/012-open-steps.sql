-- A step that lasts for days saves how far it has come, so that a power cut loses only its last minutes.
-- These rows are no records: they become the step and its file as it ends, or at the next start.
CREATE TABLE open_steps (
  run_seq INTEGER PRIMARY KEY REFERENCES runs,
  step TEXT NOT NULL
) STRICT;

CREATE TABLE open_logs (
  seq INTEGER PRIMARY KEY,
  run_seq INTEGER NOT NULL REFERENCES runs,
  line TEXT NOT NULL
) STRICT;
CREATE INDEX open_logs_by_run ON open_logs (run_seq);

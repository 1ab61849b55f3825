-- Where the panel lay. Earlier stations had one slot.
ALTER TABLE runs ADD COLUMN slot INTEGER NOT NULL DEFAULT 1;
-- Tells at once whether this station has ever used another.
CREATE INDEX runs_in_further_slots ON runs (slot) WHERE slot <> 1;

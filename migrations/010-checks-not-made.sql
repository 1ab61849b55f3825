-- What a run left unchecked beyond runs.checks_not_made, which marks a plant's tester: a JSON list, or null for nothing.
ALTER TABLE verdicts ADD COLUMN not_made TEXT;

-- An older station has one slot, so the default is right for all that it sends.
ALTER TABLE panel_station.runs ADD COLUMN slot integer NOT NULL DEFAULT 1;

CREATE OR REPLACE VIEW panel_station.plant_runs AS
SELECT id, serial, station, attempt, model, recipe, purpose, simulated, outcome, marginal, first_at_station, started_at,
  duration_ms, shift_date, shift_name, operator, job, carton, panel_id, cause, profile_hash, chain_link, chain_hash, summary, steps,
  received_at,
  first_at_station AND NOT EXISTS (
    SELECT FROM panel_station.runs other
    WHERE other.serial = runs.serial AND other.simulated = runs.simulated AND other.first_at_station
      AND (other.started_at, other.id) < (runs.started_at, runs.id)
  ) AS first_in_plant,
  (SELECT max(earlier.started_at) FROM panel_station.runs earlier
    WHERE earlier.serial = runs.serial AND earlier.simulated = runs.simulated AND earlier.station = runs.station
      AND earlier.attempt <= runs.attempt AND (earlier.attempt < runs.attempt OR earlier.id = runs.id)
      AND earlier.received_at <= runs.received_at
  ) AS ordered_at,
  external_power, checks_not_made, grade, grade_assumed,
  (SELECT given.disposition FROM panel_station.dispositions given WHERE given.run_id = runs.id ORDER BY seq DESC LIMIT 1) AS disposition,
  slot
FROM panel_station.runs;

CREATE OR REPLACE VIEW panel_station.measurements AS
SELECT runs.id AS run_id, serial, station, model, simulated, started_at, shift_date, shift_name,
  step.name AS step, step.attempt AS step_attempt, measured.*, external_power, slot
FROM panel_station.runs,
  json_to_recordset(runs.steps) AS step (name text, attempt integer, measurements json),
  json_to_recordset(step.measurements)
    AS measured (name text, value float, unit text, min float, max float, assumed boolean, outcome text);

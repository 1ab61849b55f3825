-- Runs on a plant's own tester. An older station has none, so the defaults are right for all that it sends.
ALTER TABLE panel_station.runs
  ADD COLUMN external_power boolean NOT NULL DEFAULT false,
  ADD COLUMN checks_not_made text[] NOT NULL DEFAULT '{}';

-- Each view keeps its columns and their order, and gains the new ones at its end.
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
  external_power, checks_not_made
FROM panel_station.runs;

CREATE OR REPLACE VIEW panel_station.yield AS
SELECT shift_date, shift_name, model, simulated,
  count(*) AS units,
  count(*) FILTER (WHERE first_here) AS first_pass_tested,
  count(*) FILTER (WHERE passed_first) AS first_pass_passed,
  count(*) FILTER (WHERE passed_last) AS final_passed,
  count(*) FILTER (WHERE passed_first) / nullif(count(*) FILTER (WHERE first_here), 0)::float AS first_pass_yield,
  count(*) FILTER (WHERE passed_last) / count(*)::float AS final_yield,
  count(*) FILTER (WHERE external_last) AS external_power_units
FROM (
  SELECT shift_date, shift_name, model, simulated,
    bool_or(first_in_plant) AS first_here,
    bool_or(first_in_plant AND outcome = 'pass') AS passed_first,
    (array_agg(outcome ORDER BY ordered_at DESC, attempt DESC, id DESC))[1] = 'pass' AS passed_last,
    (array_agg(external_power ORDER BY ordered_at DESC, attempt DESC, id DESC))[1] AS external_last
  FROM panel_station.plant_runs
  WHERE purpose = 'production' AND outcome IN ('pass', 'fail')
  GROUP BY shift_date, shift_name, model, simulated, serial
) units
GROUP BY shift_date, shift_name, model, simulated;

CREATE OR REPLACE VIEW panel_station.measurements AS
SELECT runs.id AS run_id, serial, station, model, simulated, started_at, shift_date, shift_name,
  step.name AS step, step.attempt AS step_attempt, measured.*, external_power
FROM panel_station.runs,
  json_to_recordset(runs.steps) AS step (name text, attempt integer, measurements json),
  json_to_recordset(step.measurements)
    AS measured (name text, value float, unit text, min float, max float, assumed boolean, outcome text);

-- An older station grades nothing, so the defaults are right for all that it sends.
ALTER TABLE panel_station.runs
  ADD COLUMN grade text,
  ADD COLUMN grade_assumed boolean NOT NULL DEFAULT false;

-- Each defect once, however many patterns it was marked on. x and y are fractions of the panel, from its top left.
CREATE TABLE panel_station.defects (
  run_id uuid NOT NULL REFERENCES panel_station.runs,
  number integer NOT NULL,
  code text NOT NULL,
  kind text NOT NULL,
  x double precision,
  y double precision,
  patterns text[] NOT NULL,
  found_by text NOT NULL,
  made_date date,
  PRIMARY KEY (run_id, number)
);

-- Of a run's rows, the one with the highest seq holds. Its run may be parked, so there is no foreign key.
CREATE TABLE panel_station.dispositions (
  id uuid PRIMARY KEY,
  seq bigint GENERATED ALWAYS AS IDENTITY,
  run_id uuid NOT NULL,
  serial text NOT NULL,
  disposition text NOT NULL,
  who text NOT NULL,
  reason text NOT NULL,
  at timestamptz NOT NULL
);
CREATE INDEX ON panel_station.dispositions (run_id);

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
  (SELECT given.disposition FROM panel_station.dispositions given WHERE given.run_id = runs.id ORDER BY seq DESC LIMIT 1) AS disposition
FROM panel_station.runs;

-- Each unit by its last pass or fail in the shift, as in final yield.
CREATE VIEW panel_station.grades AS
SELECT shift_date, shift_name, model, simulated, grade, bool_or(grade_assumed) AS assumed, count(*) AS units
FROM (
  SELECT DISTINCT ON (shift_date, shift_name, model, simulated, serial) shift_date, shift_name, model, simulated, grade, grade_assumed
  FROM panel_station.plant_runs
  WHERE purpose = 'production' AND outcome IN ('pass', 'fail')
  ORDER BY shift_date, shift_name, model, simulated, serial, ordered_at DESC, attempt DESC, id DESC
) units
WHERE grade IS NOT NULL
GROUP BY shift_date, shift_name, model, simulated, grade;

// OpenHTF 1.6.2's JSON record. Importers drop duplicates by content, so a run must always give the same bytes.
import { describeCause } from '../runs/explain.ts';
import type { Measurement } from '../limits/measurement.ts';
import { defectsOf } from '../runs/inspected.ts';
import { instrumentsOf } from '../runs/kept.ts';
import type { KeptFile, RunRecord, StepRecord } from '../runs/record.ts';
import { english } from '../text/message.ts';

const UNITS: Record<string, [name: string, code: string]> = {
  V: ['volt', 'VLT'],
  A: ['ampere', 'AMP'],
  mA: ['milliampere', '4K'],
  W: ['watt', 'WTT'],
  'cd/m²': ['candela per square metre', 'A24'],
  K: ['kelvin', 'KEL'],
  '%': ['percent', 'P1'],
  ms: ['millisecond', 'C26'],
};
const CODE_INFO = { name: '', docstring: null, sourcecode: '' };
const OPTIONS = {
  ...{
    name: null,
    timeout_s: null,
    run_if: null,
    requires_state: false,
    force_repeat: false,
    repeat_on_measurement_fail: false,
  },
  ...{
    repeat_on_timeout: false,
    repeat_limit: null,
    run_under_pdb: false,
    phase_name_case: 'KEEP',
    stop_on_measurement_fail: false,
  },
};
const PHASE_OUTCOMES = { pass: 'PASS', fail: 'FAIL', skipped: 'SKIP', error: 'ERROR', aborted: 'ERROR' };

const isTimeout = (reason: StepRecord['reason'] | undefined) => reason?.key === 'fault.step-timeout';

function measurementOf({ name, value, unit, min, max, assumedBounds, outcome, note }: Measurement) {
  const validator = min === max ? `x == ${min}` : [min, 'x', max].filter((part) => part !== null).join(' <= ');
  const known = Object.hasOwn(UNITS, unit) ? UNITS[unit] : undefined;
  const docstring = [assumedBounds && `Assumed limit: ${assumedBounds}`, note, !known && unit && `Unit: ${unit}`]
    .filter(Boolean)
    .join('; ');
  return {
    name,
    outcome: outcome === 'pass' ? 'PASS' : 'FAIL',
    measured_value: value ?? 'nan',
    ...((min !== null || max !== null) && { validators: [validator] }),
    ...(known && { units: { name: known[0], code: known[1], suffix: unit } }),
    ...(docstring && { docstring }),
  };
}

function phaseResult({ outcome, reason }: StepRecord, repeated: boolean) {
  if (repeated) return 'REPEAT';
  if (outcome === 'skipped') return 'SKIP';
  if (outcome === 'pass' || outcome === 'fail') return 'CONTINUE';
  return isTimeout(reason)
    ? null
    : { exc_type: reason?.key ?? outcome, exc_val: reason ? english(reason) : '', exc_tb: '' };
}

/** `attach` gives a kept file as OpenHTF inlines it. */
export function openHtfRecord(run: RunRecord, attach?: (file: KeptFile) => object) {
  const instruments = instrumentsOf(run);
  const defects = defectsOf(run);
  const startMs = Date.parse(run.startedAt);
  const phases = run.steps.map((step, index) => {
    const repeated = run.steps[index + 1]?.name === step.name;
    return {
      name: step.name,
      descriptor_id: run.plan.indexOf(step.name) + 1,
      start_time_millis: startMs + Math.round(step.startMs),
      end_time_millis: startMs + Math.round(step.startMs + step.durationMs),
      // OpenHTF counts an attempt that was repeated as skipped.
      outcome: repeated ? 'SKIP' : PHASE_OUTCOMES[step.outcome],
      result: { phase_result: phaseResult(step, repeated) },
      marginal: step.measurements.some(({ marginal }) => marginal),
      subtest_name: null,
      measurements: Object.fromEntries(step.measurements.map((one) => [one.name, measurementOf(one)])),
      ...{
        attachments: Object.fromEntries(
          (attach && step.attachments.files?.map((file) => [file.name, attach(file)])) ?? [],
        ),
        options: OPTIONS,
        codeinfo: CODE_INFO,
        diagnosers: [],
        diagnosis_results: [],
        failure_diagnosis_results: [],
      },
    };
  });
  return {
    dut_id: run.serial,
    station_id: run.station,
    start_time_millis: startMs,
    end_time_millis: startMs + Math.round(run.durationMs),
    outcome: isTimeout(run.cause?.reason) ? 'TIMEOUT' : run.outcome.toUpperCase(),
    outcome_details: run.cause
      ? [{ code: run.cause.reason?.key ?? run.cause.measurement ?? run.cause.step, description: describeCause(run) }]
      : [],
    marginal: run.marginal,
    metadata: {
      ...{
        test_name: `${run.model} ${run.recipe}${run.externalPower ? ' (external power)' : ''}`,
        config: { station_id: run.station },
        part_number: run.model,
      },
      ...(run.operator && { operated_by: run.operator }),
      ...{
        run_id: run.id,
        attempt: run.attempt,
        simulated: run.simulated,
        purpose: run.purpose,
        job: run.job,
        profile_hash: run.profileHash,
      },
      ...(run.externalPower && { external_power: true }),
      ...(run.checksNotMade.length > 0 && { checks_not_made: run.checksNotMade }),
      ...(instruments.length > 0 && { instruments }),
      ...(run.grade && { grade: run.grade, grade_assumed: run.gradeAssumed }),
      ...(defects.length > 0 && { defects }),
      ...(run.route && { route: run.route }),
      // Not for slot 1, or every run exported before there were slots would be imported again.
      ...(run.slot !== 1 && { slot: run.slot }),
    },
    code_info: CODE_INFO,
    phases,
    ...{ subtests: [], branches: [], diagnosers: [], diagnoses: [], log_records: [] },
  };
}

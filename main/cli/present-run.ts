import { describeCause, describeGrade, describeLimits } from '../../app/runs/explain.ts';
import { badPicturesOf, defectsOf } from '../../app/runs/inspected.ts';
import type { RunRecord } from '../../app/runs/record.ts';
import { localTime } from '../../app/shifts/schedule.ts';
import { table } from './command.ts';

export function runHeadline(run: RunRecord): string {
  const marks = [run.marginal && 'marginal', run.simulated && 'simulated', run.externalPower && 'external power']
    .filter(Boolean)
    .join(', ');
  const started = localTime(run.startedAt, run.shift.timeZone);
  const parts = [
    run.outcome.toUpperCase(),
    describeGrade(run),
    run.serial,
    run.model,
    `attempt ${run.attempt}`,
    run.slot !== 1 && `slot ${run.slot}`,
    started,
    marks && `(${marks})`,
    describeCause(run),
  ];
  return parts.filter(Boolean).join('  ');
}

export function runText(run: RunRecord): string {
  const rows = run.steps.flatMap((step) => [
    [step.outcome, step.attempt > 1 ? `${step.name} (attempt ${step.attempt})` : step.name],
    ...step.measurements.map((measurement) => [
      measurement.outcome === 'pass' ? '' : measurement.outcome,
      `  ${measurement.name}`,
      `${measurement.value ?? 'no value'} ${measurement.unit}`,
      describeLimits(measurement),
      [
        measurement.assumedBounds && `assumed: ${measurement.assumedBounds}`,
        measurement.marginal && 'marginal',
        measurement.note,
      ]
        .filter(Boolean)
        .join(', '),
    ]),
  ]);
  const notMade = run.checksNotMade.length > 0 ? `Not checked: ${run.checksNotMade.join(', ')}\n` : '';
  const defects = defectsOf(run).map(({ number, code, x, y, patterns }) => {
    const place = x === null || y === null ? '' : ` at ${(100 * x).toFixed(1)} %, ${(100 * y).toFixed(1)} %`;
    return `Defect ${number}: ${code}${place}, on ${patterns.join(', ')}\n`;
  });
  const unseen = badPicturesOf(run).map(({ pattern, problem }) => `Bad picture of ${pattern}: ${problem}\n`);
  return `${table(rows)}\n\n${[...defects, ...unseen].join('')}${notMade}${runHeadline(run)}`;
}

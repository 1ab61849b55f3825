// Reports read runs by quick paths. Whatever is stored, those must give what the whole runs would.
import { DateTime } from 'luxon';
import { expect, it, onTestFinished, vi } from 'vitest';
import { digestsOf } from '../../app/reports/digest.ts';
import { buildReport } from '../../app/reports/report.ts';
import { RUN_TABLES } from '../../app/reports/run-tables.ts';
import { IDS } from '../../app/reports/wording.ts';
import { deriveVerdict } from '../../app/runs/verdict.ts';
import { localTime } from '../../app/shifts/local-time.ts';
import { message } from '../../app/text/message.ts';
import { DataFolder } from '../../main/data/folder.ts';
import { sampleRuns } from '../../main/demo/samples.ts';
import { measuredRunsAt } from '../../main/storage/measured-runs.ts';
import { Records } from '../../main/storage/records.ts';
import { DigestReader } from '../../main/storage/run-digests.ts';
import { ALTERED_RUNS, seqsIn } from '../../main/storage/run-scope.ts';
import { Random } from '../../native/sim/random.ts';
import { tempFolder } from '../support/bench.ts';
import { playStory } from '../support/shift-story.ts';

const RUNS = 900;
const sampled = sampleRuns();

/** Each changes a run in a way that a quick path might overlook. `step` and `one` are one of its steps and measurements. */
const ODDITIES = [
  ({ one }) => (one.min = (one.min ?? 0) - 0.1),
  ({ one }) => (one.max = one.max === null ? 1e9 : one.max * (1 + Number.EPSILON)),
  ({ one }) => (one.min = one.max = null),
  ({ one }) => (one.assumedBounds = one.assumedBounds ? null : 'max'),
  ({ one }) => (one.name = 'it’s "other\''),
  ({ one }) => Object.assign(one, { unit: '', min: 1, max: 1 }),
  ({ one }) => (one.value = null),
  ({ one }) => (one.marginal = true),
  ({ one }) => (one.note = 'typed'),
  ({ one }) => (one.outcome = 'fail'),
  ({ step }) => step.measurements.pop(),
  ({ step }) => step.measurements.reverse(),
  ({ step, one }) => step.measurements.push({ ...one, name: 'more' }),
  ({ step }) => (step.type = 'visual'),
  ({ step }) => (step.outcome = 'aborted'),
  ({ step }) => Object.assign(step, { outcome: 'skipped', measurements: [] }),
  ({ step }) => (step.attachments.notMade = ['vcom']),
  ({ step, one }) => Object.assign(step, { outcome: (one.outcome = 'fail') }),
  ({ step, one }) => (
    (one.outcome = 'fail'),
    Object.assign(step, { outcome: 'error', reason: message('fault.step-timeout') })
  ),
  ({ step, one }) => ((step.outcome = 'fail'), Object.assign(one, { unit: 'A', value: 0.001, min: 0.2 })),
  ({ steps, step }) => steps.splice(steps.indexOf(step), 0, { ...structuredClone(step), outcome: 'fail' }),
  ({ steps }) => steps.forEach(({ measurements }) => measurements.forEach((one) => (one.assumedBounds = null))),
  ({ steps }) =>
    steps.slice(1).forEach(({ measurements }) => measurements.forEach((one) => (one.assumedBounds = null))),
  ({ steps }) => steps.splice(1),
  ({ steps }) => steps.splice(0),
  ({ steps }) => {
    const inspection = steps.find(({ type }) => type === 'visual')?.attachments.inspection;
    if (inspection) inspection.plantedDot = { x: 0.5, y: 0.5, pattern: 'black', found: true };
  },
];

async function variedRecords(seed, oddShare) {
  const models = await sampled;
  const random = new Random(seed, 'quick-reading');
  const any = (list) => list[Math.floor(random.next() * list.length)];
  const records = new Records(new DataFolder(tempFolder()));
  onTestFinished(() => records.close());

  function add(_, index) {
    const { profile, good, faulty } = any(models);
    const { steps, ...source } = structuredClone(any(random.next() < 0.2 ? any([...faulty.values()]) : good));
    const step = any(steps.filter(({ measurements }) => measurements.length > 0));
    if (random.next() < oddShare) any(ODDITIES)({ steps, step, one: any(step.measurements) });
    const externalPower = random.next() < 0.1;
    const header = {
      ...source,
      serial: `S${random.next() < 0.3 ? Math.floor(random.next() * index) : index}`,
      startedAt: new Date(Date.parse('2026-10-24T20:00Z') + index * 40_000).toISOString(),
      shift: { ...source.shift, name: index < RUNS / 2 ? 'A' : 'B', timeZone: 'Europe/Berlin' },
      purpose: random.next() < 0.05 ? 'golden' : 'production',
      ...{ externalPower, checksNotMade: externalPower ? ['rail-voltages'] : [], slot: any([1, 2, 10]) },
      ...{ job: any(['WO1', '工单"2', null]), operator: any(['Mei', null]), carton: any(['BOX', null]) },
    };
    const verdict = deriveVerdict(source.plan, steps, random.next() < 0.05 ? message('abort.crash') : undefined);
    return records.runs.finish(records.runs.begin(header, profile), steps, verdict);
  }
  const runs = records.sql.transaction(() => Array.from({ length: RUNS }, add));
  for (const { id, serial } of runs.filter(({ outcome }, index) => outcome === 'fail' && index % 3 === 0))
    records.sql.run("INSERT INTO dispositions VALUES (NULL, ?, ?, ?, 'scrap', 'Mei', '', '')", id, id, serial);
  return records;
}

/** Gives the report. */
function expectSameBothWays({ sql, archive }, scope, reader = new DigestReader(sql)) {
  const seqs = seqsIn(sql, scope);
  const whole = [...archive.runsAt(seqs)];
  const [plain, quick] = [[...digestsOf(whole)], [...reader.at(seqs)]];
  const heading = { scope, station: 'S', simulated: true, timeZone: 'UTC', period: null };
  const report = buildReport(heading, plain);
  expect(JSON.stringify(buildReport(heading, quick), null, 1)).toBe(JSON.stringify(report, null, 1));
  const rowsOf = (table, runs) => [...runs].map((run) => JSON.stringify(RUN_TABLES[table].rowsOf(run, IDS)));
  for (const table of ['runs', 'defects']) expect(rowsOf(table, quick)).toEqual(rowsOf(table, plain));
  expect(rowsOf('measurements', measuredRunsAt(sql, seqs))).toEqual(rowsOf('measurements', whole));

  // A report's figures are rounded, and would hide a wrong reading.
  const readingsOf = ({ readingKinds, readings }) =>
    readingKinds.flatMap(({ name, unit, min, max, assumed }, at) =>
      typeof readings[at] === 'number' ? JSON.stringify([name, unit, min, max, assumed, readings[at]]) : [],
    );
  expect(quick.map(readingsOf)).toEqual(plain.map(readingsOf));
  return report;
}

it.each([
  [1, 0.02],
  [2, 0.2],
  [3, 0.5],
  [4, 1],
])('gives the same figures and rows on varied runs (seed %i, %d of them odd)', async (seed, oddShare) => {
  const records = await variedRecords(seed, oddShare);
  const reader = new DigestReader(records.sql);
  const { runs, retests, golden, dispositions } = expectSameBothWays(records, {}, reader);
  for (const count of [...Object.values(runs), retests, golden.runs, dispositions.scrap])
    expect(count).toBeGreaterThan(0);
  for (const scope of [{ shift: 'B' }, { job: 'WO1' }, { job: 'none' }]) expectSameBothWays(records, scope, reader);
});

it('gives the same for a shift that was really played', async () => {
  expect(expectSameBothWays((await playStory()).station.records, {}).units).toBeGreaterThan(0);
});

it('reads few runs whole', async () => {
  const { sql } = await variedRecords(5, 0);
  const rows = vi.spyOn(sql, 'rows');
  const seqs = seqsIn(sql, {});
  expect([...new DigestReader(sql).at(seqs), ...measuredRunsAt(sql, seqs)]).toHaveLength(2 * RUNS);
  const whole = rows.mock.calls.filter(([query]) => query.includes('start_ms')).length;
  expect([whole > 0, whole < (2 * RUNS) / 10]).toEqual([true, true]);
});

it('is not thrown when one run lacks a measurement and a later one has one more', async () => {
  const records = await variedRecords(6, 0);
  const passes = records.sql.column(
    "SELECT seq FROM runs JOIN verdicts ON run_seq = seq WHERE outcome = 'pass' AND model = (SELECT max(model) FROM runs) LIMIT 9",
  );
  records.sql.db.exec(`DROP TRIGGER no_update_measurements;
    UPDATE measurements SET run_seq = ${passes[8]}, position = 99 WHERE run_seq = ${passes[2]} AND step_position = 3
      AND position = (SELECT max(position) FROM measurements WHERE run_seq = ${passes[2]} AND step_position = 3)`);
  expect(records.sql.value('SELECT count(*) FROM measurements WHERE position = 99')).toBe(1);
  expectSameBothWays(records, {});
});

it('reads damaged records as the plain path does, and marks those that were accepted', async () => {
  const records = await variedRecords(7, 0);
  records.sql.db.exec(`PRAGMA foreign_keys = OFF; DROP TRIGGER no_update_steps; DROP TRIGGER no_delete_steps;
    UPDATE steps SET attachments = '{"inspec' WHERE run_seq % 7 = 0;
    DELETE FROM steps WHERE run_seq % 11 = 0 AND position = run_seq % 5`);
  expectSameBothWays(records, {});
  records.state.set(ALTERED_RUNS, [records.archive.runAt(7).id]);
  expect([...new DigestReader(records.sql).at([6, 7, 8])].map(({ altered }) => altered)).toEqual([false, true, false]);
});

it.each([
  ['Europe/Berlin', '2026-10-24T23:00Z'],
  ['America/St_Johns', '2026-03-08T03:00Z'],
  ['Australia/Lord_Howe', '2026-10-03T13:00Z'],
  ['Asia/Kathmandu', '2026-01-01T16:00Z'],
])('gives local times as Luxon does, in %s', (zone, from) => {
  for (let second = 0; second < 5 * 3600; second += 97) {
    const instant = new Date(Date.parse(from) + 1000 * second + 999).toISOString();
    expect(localTime(instant, zone)).toBe(DateTime.fromISO(instant, { zone }).toFormat('yyyy-MM-dd HH:mm:ss'));
  }
});

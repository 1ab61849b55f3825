import path from 'node:path';
import { expect } from 'vitest';
import { openBench } from './bench.ts';
import { cli } from './cli.ts';
import { serialNumbered } from './datasheets.ts';

export const MODEL = 'S500DJ2-KS5';
export const SHIFT = { from: '2026-03-10', to: '2026-03-10', shift: 'C' };
export const OPERATOR = '=王小明<b>&"';
/** Excel would read this as 1.2 × 10¹⁰⁰⁴². */
export const NUMERIC = '0012000511E0042';

// Shift C of 10 March, in Taipei: serial, local time and fault.
const STORY = [
  [1, '10T15:00', 'line'], // The shift before: so serial 1's pass below is a retest, not a first pass.
  [1, '10T22:00'],
  [2, '10T23:00'],
  [3, '10T23:30', 'overcurrent'],
  [3, '11T00:10'],
  [4, '11T01:00', 'bus-glitch'], // An error is no first pass, so the next run is.
  [4, '11T01:05'],
  [5, '11T02:00', 'line'],
  [6, '11T03:00', 'bus-glitch'], // Never judged, so no unit.
  [NUMERIC, '11T05:59'],
  [5, '11T06:00'], // The next shift: it does not mend this one's final yield.
];
// Worked out from the story. Units: 1 to 5 and NUMERIC. First pass: 2 ✓, 3 ✕, 4 ✓, 5 ✕, NUMERIC ✓. Finally only 5 fails.
export const FIGURES = {
  units: 6,
  firstPass: { tested: 5, passed: 3 },
  finalPassed: 5,
  retests: 2,
  runs: { total: 9, pass: 5, fail: 2, error: 2, aborted: 0 },
};

export async function playStory(config = {}) {
  const bench = await openBench({ config: { timeZone: 'Asia/Taipei', ...config } });
  for (const [id, time, fault] of STORY) {
    const serial = id === NUMERIC ? id : serialNumbered(id);
    await bench.test(MODEL, {
      serial,
      fault,
      operator: OPERATOR,
      job: id === 2 ? 'WO2' : 'WO1',
      cartonFor: () => (id === 3 ? 'BOX3' : null),
      startedAtMs: Date.parse(`2026-03-${time}:00+08:00`),
    });
  }
  const write = async (format, ...flags) => {
    const file = path.join(bench.root, `report.${format}`);
    expect(
      (await cli('report', '--data', bench.root, '--date', SHIFT.from, '--shift', 'c', '--out', file, ...flags)).status,
    ).toBe(0);
    return file;
  };
  return { ...bench, write, figures: (scope) => bench.station.reports.figures(scope) };
}

import { describe, expect, it } from 'vitest';
import { parseYaml } from '../../app/files/yaml-file.ts';
import { localTime, shiftAt } from '../../app/shifts/schedule.ts';
import { SHIPPED_LANGUAGES } from '../../app/text/languages.ts';
import { configSchema } from '../../main/settings/station-rules.ts';
import { openBench } from '../support/bench.ts';
import { serialNumbered } from '../support/datasheets.ts';

const shifts = [
  { name: 'Day', start: '08:00', end: '17:00' },
  { name: 'Night', start: '20:00', end: '08:00' },
];
const at = (instant, timeZone = 'Asia/Taipei', schedule = shifts) =>
  shiftAt({ timeZone, shifts: schedule }, Date.parse(instant));

it.each([
  ['2026-03-10T08:00:00+08:00', '2026-03-10 Day'],
  ['2026-03-10T07:59:59.999+08:00', '2026-03-09 Night'],
  ['2026-03-10T00:30:00+08:00', '2026-03-09 Night'],
  ['2026-03-10T17:00:00+08:00', '2026-03-10 Off-shift'],
])('puts %s in %s', (instant, shift) => expect(`${at(instant).date} ${at(instant).name}`).toBe(shift));

it.each([
  ['2026-03-29T03:30:00+02:00', 11],
  ['2026-10-25T02:30:00+01:00', 13],
])('makes the night around %s %i hours long', (instant, hours) => {
  const { start, end } = at(instant, 'Europe/Berlin');
  expect((Date.parse(end) - Date.parse(start)) / 3_600_000).toBe(hours);
});

it('leaves no gap or overlap when a shift changes inside a skipped or repeated hour', () => {
  const schedule = [
    { name: 'One', start: '02:30', end: '14:30' },
    { name: 'Two', start: '14:30', end: '02:30' },
  ];
  for (const day of ['2026-03-28', '2026-10-24']) {
    let last = at(`${day}T12:00:00Z`, 'Europe/Berlin', schedule);
    for (let step = 0; step < 4; step++) {
      const next = at(last.end, 'Europe/Berlin', schedule);
      expect([next.start, next.name === last.name]).toEqual([last.end, false]);
      last = next;
    }
  }
});

describe('a plant’s own schedule', () => {
  const known = { profiles: [], vcomChips: { BUF08821: {} }, languages: SHIPPED_LANGUAGES };
  const scheduleOf = (...entries) =>
    parseYaml(
      'station.yaml',
      `timeZone: Asia/Taipei\nshifts:\n${entries.map((one) => `  - { ${one} }\n`).join('')}`,
      configSchema(known),
    );
  const local = (instant) => localTime(instant, 'Asia/Taipei').slice(8);
  // 14 December 2026 is a Monday.
  const described = (schedule, time) => {
    const { date, name, start, end } = shiftAt(schedule, Date.parse(`2026-12-${time}+08:00`));
    return name === 'Off-shift' ? name : `${name} ${date.slice(8)}: ${local(start)} to ${local(end)}`;
  };
  const WEEK = [
    'name: Day, start: "08:00", end: "20:00", days: [mon, tue, wed, thu, fri]',
    'name: Sat, start: "08:00", end: "12:00", days: [sat]',
  ];
  const SPLIT = ['name: Day, start: "13:00", end: "17:00"', 'name: Day, start: "08:00", end: "12:00"'];
  const NIGHT = (first = '', second = '') => [
    `name: N, start: "20:00", end: "24:00"${first}`,
    `name: N, start: "00:30", end: "06:00"${second}`,
  ];

  it.each([
    [WEEK, '19T09:00', 'Sat 19: 19 08:00:00 to 19 12:00:00'],
    [WEEK, '18T19:59', 'Day 18: 18 08:00:00 to 18 20:00:00'],
    [WEEK, '19T13:00', 'Off-shift'],
    [WEEK, '20T09:00', 'Off-shift'],
    [['name: N, start: "22:00", end: "06:00", days: Mon-Friday'], '19T05:00', 'N 18: 18 22:00:00 to 19 06:00:00'],
    [['name: N, start: "22:00", end: "06:00", days: [mon-fri]'], '14T05:00', 'Off-shift'],
    [
      [WEEK[0], 'name: Day, start: "09:00", end: "13:00", days: [sat-sun]'],
      '20T09:00',
      'Day 20: 20 09:00:00 to 20 13:00:00',
    ],
    [SPLIT, '15T09:00', 'Day 15: 15 08:00:00 to 15 17:00:00'],
    [SPLIT, '15T16:00', 'Day 15: 15 08:00:00 to 15 17:00:00'],
    [SPLIT, '15T12:30', 'Off-shift'],
    [NIGHT(), '15T01:00', 'N 14: 14 20:00:00 to 15 06:00:00'],
    [NIGHT(', dayOffset: 1'), '15T01:00', 'N 15: 14 20:00:00 to 15 06:00:00'],
    [NIGHT(', dayOffset: 1', ', dayOffset: 1'), '14T21:00', 'N 15: 14 20:00:00 to 15 06:00:00'],
    [NIGHT('', ', dayOffset: -1'), '15T01:00', 'N 14: 14 20:00:00 to 15 06:00:00'],
    [NIGHT(', days: [fri]', ', days: [sat]'), '19T01:00', 'N 18: 18 20:00:00 to 19 06:00:00'],
    [
      ['name: A, start: "00:00", end: "12:00"', 'name: A, start: "12:00", end: "24:00"'],
      '15T01:00',
      'A 15: 15 00:00:00 to 16 00:00:00',
    ],
    [['name: A, start: 6:00:30, end: 18:00:00'], '15T06:00:30', 'A 15: 15 06:00:30 to 15 18:00:00'],
    [['name: A, start: 6:00:30, end: 18:00:00'], '15T06:00:29', 'Off-shift'],
    [['name: Night, start: "22:00", end: "06:00", dayOffset: 1'], '13T23:00', 'Night 14: 13 22:00:00 to 14 06:00:00'],
    [['name: Night, start: "00:00", end: "08:00", dayOffset: -1'], '14T01:00', 'Night 13: 14 00:00:00 to 14 08:00:00'],
  ])('%j puts the %s in %s', (entries, time, shift) => expect(described(scheduleOf(...entries), time)).toBe(shift));

  it.each([
    [
      [WEEK[1], 'name: N, start: "22:00", end: "09:00", days: [fri]'],
      /shifts.1: This overlaps shift Sat, 08:00 to 12:00 on sat/,
    ],
    [
      ['name: M, start: "05:00", end: "09:00", days: [mon]', 'name: N, start: "22:00", end: "05:00:01", days: [sun]'],
      /overlaps/,
    ],
    [[SPLIT[0], SPLIT[0]], /overlaps/],
    [[SPLIT[0], 'name: day, start: "08:00", end: "12:00"'], /Write it as "Day"/],
    [NIGHT(', days: [mon, tue]', ', days: [mon, tue]'), /shifts.1.days: .*starts after midnight/],
    [NIGHT('', ', dayOffset: 1'), /shifts.1.dayOffset: .*starts at 20:00/],
    [['name: A, start: "06:00", end: "18:00", days: [mo]'], /days.0: Give days among mon/],
    [['name: A, start: "06:00", end: "18:00", days: []'], /at least one day/],
    [['name: A, start: "06:00:60", end: "18:00"'], /start: Give a time/],
    [['name: A, start: "06:00", end: "18:00", dayOffset: 2'], /Give -1, 0 or 1/],
  ])('%j is refused', (entries, why) => expect(() => scheduleOf(...entries)).toThrow(why));

  it('reports a split shift as one, and moves no past run to a new date', async () => {
    const night = (more) => [
      { name: 'N', start: '20:00', end: '24:00', ...more },
      { name: 'N', start: '00:30', end: '06:00' },
    ];
    const bench = await openBench({ config: { shifts: night() } });
    for (const [number, time] of ['10T21:00', '11T01:00'].entries())
      await bench.test('S500DJ2-KS5', { serial: serialNumbered(number), startedAtMs: Date.parse(`2026-03-${time}Z`) });
    await bench.station.services.editor.change({ shifts: night({ dayOffset: 1 }) }, 'test');
    const figuresOn = (date) => bench.station.reports.figures({ from: date, to: date, shift: 'N' });
    expect(await figuresOn('2026-03-10')).toMatchObject({
      units: 2,
      shift: { start: '2026-03-10T20:00:00.000Z', end: '2026-03-11T06:00:00.000Z' },
    });
    expect((await figuresOn('2026-03-11')).units).toBe(0);
  });
});

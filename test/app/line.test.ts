import { describe, expect, it } from 'vitest';
import { sleep } from '../../app/time/clock.ts';
import { openBench } from '../support/bench.ts';
import { SERIAL, serialNumbered } from '../support/datasheets.ts';
import { APPROVAL, readyLine } from '../support/line.ts';

const MODEL = 'S500DJ2-KS5';
const CARTON = 'AB12C345BJ0007';

describe('jobs', () => {
  it('power nothing until the right harness is scanned, after a change of model or a restart', async () => {
    const bench = await readyLine();
    await bench.call('job.start', { workOrder: 'WO2', model: 'V400HJ6-PE1', recipe: 'line' });
    expect(await bench.scan(SERIAL)).toMatch(/Fit the harness for V400HJ6-PE1/);
    expect(await bench.scan('HARNESSS500DJ2KS5')).toMatch(/would destroy a V400HJ6-PE1/);
    await bench.scan('HARNESSV400HJ6PE1');
    expect([bench.runs(), bench.line().stage]).toEqual([[], 'panel']);

    await bench.station.close();
    const again = await openBench({ folder: bench.root });
    await again.scan('DEMOOPERATOR');
    expect(again.state().line).toMatchObject({ stage: 'harness', job: { workOrder: 'WO2' } });
  });

  it('count each serial once, by its latest result, and resume with the same count', async () => {
    const bench = await readyLine();
    await bench.failing(serialNumbered(1));
    await bench.scan(serialNumbered(1));
    await bench.failing(serialNumbered(2));
    await bench.failing(serialNumbered(3), 'bus-glitch');
    expect(bench.line().job).toMatchObject({ tested: 2, passed: 1, quantity: 3 });
    await bench.scan('CMDENDJOB');
    await bench.scan('wo1');
    expect(bench.line()).toMatchObject({ stage: 'panel', job: { tested: 2, passed: 1, quantity: 3 } });
    expect(bench.runs(serialNumbered(1))[0]).toMatchObject({ job: 'WO1', operator: 'Demo operator' });
  });

  it('refuse another model’s customer barcode, name or packing-list entry', async () => {
    const bench = await readyLine({}, MODEL, 'lead');
    await bench.importList('packing', `${SERIAL},${CARTON},V400DJ1-KS5`);
    for (const text of ['CM40H19A6CTN0TN10BJ0042', 'V400H1-LH9', SERIAL])
      expect(await bench.scan(text)).toMatch(/belongs to a V400/);
    expect(bench.runs()).toEqual([]);
  });

  it('link one panel ID to one serial', async () => {
    const bench = await readyLine({ line: { requirePanelId: true } }, 'V400HJ6-PE1');
    expect(await bench.scan(SERIAL)).toMatch(/panel ID first/);
    await bench.scan('T3ABCDEFGH12');
    await bench.scan(SERIAL);
    await bench.scan('T3ABCDEFGH12');
    expect([bench.runs()[0].panelId, await bench.scan(serialNumbered(2))]).toEqual([
      'T3ABCDEFGH12',
      expect.stringContaining(`linked to serial ${SERIAL}`),
    ]);
  });
});

describe('cartons', () => {
  it('count up to the model’s size, and no further', async () => {
    const bench = await readyLine({}, 'V400DJ1-KS5');
    await bench.scan(CARTON);
    expect(bench.line()).toMatchObject({ carton: null, unconfirmedCarton: CARTON });
    await bench.scan('CMDNEWCARTON');
    for (let number = 1; number <= 7; number++) await bench.scan(serialNumbered(number));
    expect(await bench.scan(serialNumbered(8))).toMatch(/not counted in carton/);
    expect([bench.line().carton, bench.runs(serialNumbered(8))[0].carton]).toMatchObject([
      { tested: 7, size: 7 },
      null,
    ]);
  });

  it('are complete only when every panel in them is good, and count a retested one once', async () => {
    const bench = await readyLine({}, MODEL, 'lead');
    await bench.importList('packing', [1, 2, 3, 4].map((number) => `${serialNumbered(number)},BOX1`).join('\n'));
    await bench.scan(serialNumbered(1));
    await bench.failing(serialNumbered(2));
    await bench.failing(serialNumbered(2));
    await bench.failing(serialNumbered(3), 'bus-glitch');
    const missing = [serialNumbered(3), serialNumbered(4)];
    expect(bench.line().carton).toMatchObject({ size: 4, good: 1, failed: 1, untested: 2, missing });
    for (const number of [2, 3, 4]) await bench.scan(serialNumbered(number));
    expect(bench.line().carton).toMatchObject({ size: 4, good: 4, failed: 0, untested: 0 });
    await bench.importList('hold', `serial\n${serialNumbered(1)}`);
    expect(bench.line().carton).toMatchObject({ good: 3, held: 1 });
  });

  it('never hold more than their size, though a panel in them had no verdict when they filled', async () => {
    const bench = await readyLine();
    await bench.startJob(MODEL, 'operator', { cartonSize: 2 });
    await bench.scan('CMDNEWCARTON');
    await bench.failing(serialNumbered(1), 'bus-glitch');
    for (const number of [2, 3, 1]) await bench.scan(serialNumbered(number));
    expect(bench.line().carton).toMatchObject({ size: 2, tested: 2, good: 2 });
  });

  it('list what their packing list still lacks', async () => {
    const bench = await readyLine({}, MODEL, 'lead');
    await bench.importList(
      'packing',
      [1, 2, 3].map((number) => `${serialNumbered(number)},${number < 3 ? 'BOX-1' : 'BOX-2'}`).join('\n'),
    );
    await bench.scan(serialNumbered(1));
    expect(bench.line().carton).toMatchObject({ id: 'BOX1', size: 2, tested: 1, missing: [serialNumbered(2)] });
    expect(await bench.scan('BOX-2')).toBe(`Carton BOX1 is 1 short. ${serialNumbered(2)}`);
  });
});

describe('a lead', () => {
  it('has rights that lapse while panels are scanned, unless the lead acts', async () => {
    const bench = await readyLine({ line: { idleMinutes: 10 } }, MODEL, 'lead');
    let panels = 0;
    const testFor = async (minutes) => {
      for (let minute = 0; minute < minutes; minute += 4) {
        await sleep(bench.clock, 4 * 60_000);
        await bench.scan(serialNumbered(panels++));
        await bench.station.tick();
      }
    };
    for (let round = 0; round < 2; round++) {
      await testFor(8);
      await bench.importList('hold', `serial\n${SERIAL}`);
    }
    await testFor(12);
    await expect(bench.call('hold.release', { serial: SERIAL, reason: 'Mine now' })).rejects.toThrow(/lapsed/);
    expect(bench.audited('rights-lapsed')).toMatchObject([{ who: 'Demo lead' }]);
    expect(bench.outcomes(serialNumbered(panels - 1))).toEqual(['pass']);

    for (const text of ['DEMOLEAD', 'CMD1', 'CMD2', 'CMD3', 'CMD4', 'CMDENTER']) await bench.scan(text);
    await bench.call('hold.release', { serial: SERIAL, reason: 'Cleared' });
    expect(bench.audited('hold-released')).toHaveLength(1);
  });

  it('must approve retesting a passed panel, with a reason, which is audited', async () => {
    const bench = await readyLine();
    await bench.scan(SERIAL);
    await bench.scan(SERIAL);
    expect(bench.line().challenge).toMatchObject({ kind: 'retest-passed', attempts: [{ outcome: 'pass' }] });
    await expect(bench.call('approve', { ...APPROVAL, badge: 'DEMOOPERATOR' })).rejects.toThrow(/role: lead/);
    await expect(bench.call('approve', { ...APPROVAL, reason: ' ' })).rejects.toThrow(/reason/);
    await expect(bench.call('approve', { ...APPROVAL, pin: '9999' })).rejects.toThrow(/Wrong PIN/);
    expect(bench.slot.busy).toBe(false);
    await bench.call('approve', APPROVAL);
    await sleep(bench.clock, 10_000);
    expect(bench.runs().map(({ operator }) => operator)).toEqual(['Demo operator', 'Demo operator']);
    expect(bench.station.records.audit.latest(1)).toMatchObject([
      { who: 'Demo lead', subject: `retest-passed ${SERIAL}`, after: 'Reseated' },
    ]);
  });

  it('must approve going past the retest limit, which station errors do not use up', async () => {
    const bench = await readyLine({ line: { retestLimit: 1 } });
    for (const fault of ['short', 'bus-glitch', 'short', 'short']) await bench.failing(SERIAL, fault);
    expect([bench.runs().length, bench.line().challenge.kind]).toEqual([3, 'retest-limit']);
  });

  it('must release the line after failures in a row at one step, whatever the operator tries', async () => {
    const bench = await readyLine({ line: { stopAfterFailures: 2 } });
    for (const [number, fault] of ['short', 'overcurrent', 'overcurrent'].entries())
      await bench.failing(serialNumbered(number), fault);
    for (const text of ['CMDCANCEL', 'CMDSIGNOUT', 'DEMOOPERATOR', SERIAL]) await bench.scan(text);
    expect([bench.runs(), bench.line().challenge]).toMatchObject([
      [],
      { kind: 'line-stop', subject: 'supply-current' },
    ]);
    await bench.station.close();

    const again = await openBench({ folder: bench.root });
    expect(again.state().line.challenge.kind).toBe('line-stop');
    await again.call('approve', APPROVAL);
    expect(again.state().line.challenge).toBeNull();
  });
});

it('never powers a held serial, from the line or the command line, until it is released', async () => {
  const bench = await readyLine({}, MODEL, 'lead');
  await bench.importList('hold', `serial\n${SERIAL.toLowerCase()}`);
  expect(await bench.scan(SERIAL)).toMatch(/on hold \(list.csv\)/);
  await expect(bench.test(MODEL)).rejects.toThrow(/on hold/);
  expect([bench.runs(), bench.sim.fixture.connector]).toEqual([[], undefined]);
  await bench.call('hold.release', { serial: SERIAL, reason: 'Cleared' });
  await bench.scan(SERIAL);
  expect(bench.runs()).toHaveLength(1);
});

describe('trust in the station', () => {
  it.each([
    ['2026-03-25', [], 1],
    ['2026-03-10', ['trust.calibration-due'], 1],
    ['2026-03-09', ['trust.calibration-overdue'], 0],
  ])('with a calibration due on %s', async (due, warnings, runs) => {
    const bench = await readyLine({ calibrations: [{ instrument: 'Probe', due }] });
    await bench.scan(SERIAL);
    expect([bench.state().warnings.map(({ key }) => key), bench.runs().length]).toEqual([warnings, runs]);
  });

  it('wants the golden panel first in each shift, keeps it out of yield, and never writes its Vcom', async () => {
    const golden = serialNumbered(900);
    const bench = await readyLine({ goldenPanels: { 'V400HJ6-PE1': golden } }, 'V400HJ6-PE1');
    expect(await bench.scan(SERIAL)).toMatch(/golden panel must pass/);
    bench.sim.nextSeed = 3;
    await bench.scan(golden);
    expect([bench.runs(golden)[0], bench.sim.connector.truth().vcomCommits]).toMatchObject([
      { purpose: 'golden', outcome: 'pass' },
      0,
    ]);
    await bench.scan(SERIAL);
    expect(bench.state().shift.figures).toMatchObject({ units: 1, runs: { total: 1 } });
    await sleep(bench.clock, 6 * 3_600_000);
    expect(await bench.scan(serialNumbered(2))).toMatch(/golden panel must pass/);
  });

  it('audits who says that a stuck load switch is repaired', async () => {
    const bench = await readyLine({}, MODEL, 'engineer');
    await bench.failing(SERIAL, 'stuck-switch');
    await bench.call('switch-repaired');
    expect(bench.audited('switch-repaired')).toMatchObject([{ who: 'Demo engineer' }]);
  });

  it('warns of a worn harness until a lead replaces it, and shows each verdict on the stack light', async () => {
    const bench = await readyLine({ line: { harnessLife: 2 } }, MODEL, 'lead');
    const lit = () => ['stackGreen', 'stackAmber', 'stackRed'].filter((line) => bench.sim.fixture.io.asserted(line));
    await bench.scan(serialNumbered(1));
    expect([bench.state().warnings, lit()]).toEqual([[], ['stackGreen']]);
    await bench.failing(serialNumbered(2));
    expect([bench.state().warnings[0].key, lit()]).toEqual(['trust.harness-worn', ['stackRed']]);
    await bench.call('harness.replaced');
    expect([bench.state().warnings, bench.line().stage]).toEqual([[], 'harness']);
  });
});

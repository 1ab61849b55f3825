import { describe, expect, it, vi } from 'vitest';
import { sleep } from '../../../app/time/clock.ts';
import { brokenRules, serialNumbered } from '../../support/datasheets.ts';
import { SCPI_FIXTURE, SLOW_PC } from '../../support/fixtures.ts';
import { fixtureOf, MODULE, openSlots } from '../../support/slots.ts';

const TIGHT = 'V420DK1-PS1';

const traced = (slots) =>
  slots.all.map(({ simulation }) => {
    const trace = [];
    simulation.onTrace = (event) => trace.push({ ...event, at: slots.at(1).parts.clock.now() });
    return trace;
  });

describe('trouble in one slot', () => {
  it.each([
    ['short', 'fail'],
    ['bus-glitch', 'error'],
    ['stuck-switch', 'error'],
    ['no-display', 'error'],
  ])('leaves the other running through %s, and free for its next panel', async (fault, outcome) => {
    const { load, idle, sim, outcomes } = await openSlots();
    await load(1);
    sim.setFault(fault);
    await load(2);
    await idle();
    await load(3, 1);
    await idle();
    expect(outcomes(1, 2, 3)).toEqual(['pass', outcome, 'pass']);
  });

  it('is all that an abort for that slot ends', async () => {
    const { load, idle, call, outcomes, violations } = await openSlots();
    await load(1);
    await load(2);
    await call('abort', { slot: 1 });
    await idle();
    expect([outcomes(1, 2), violations()]).toEqual([['aborted', 'pass'], []]);
  });

  it('is all that the abort barcode ends while that slot’s question shows', async () => {
    const { load, until, asked, scan, passAll, outcomes } = await openSlots({ attended: true });
    await load(1);
    await load(2);
    await until(asked);
    await scan('CMDABORT');
    await passAll();
    expect(outcomes(1, 2)).toEqual(['aborted', 'pass']);
  });

  it('locks only that slot when its bus is unplugged', async () => {
    const { load, idle, slots, outcomes, scan, runsOf } = await openSlots();
    await load(1);
    await load(2);
    slots.at(1).simulation.mishaps.unplug('fixture-bus');
    await idle();
    await scan(serialNumbered(3));
    await idle();
    expect([slots.at(1).power.state, outcomes(1, 2, 3), runsOf(3)[0].slot]).toEqual([
      'locked',
      ['error', 'pass', 'pass'],
      2,
    ]);
  });
});

describe('an emergency stop that is wired to one fixture', () => {
  it.each(['busy', 'idle'])('ends every run when that one is %s, and lets none start', async (what) => {
    const { load, idle, slots, clock, runsOf, outcomes } = await openSlots({ count: 3 });
    const traces = traced(slots);
    // A real station watches its idle seats by itself.
    slots.at(3).seat.start();
    for (const slot of what === 'busy' ? [1, 2, 3] : [1, 2]) await load(slot);
    await sleep(clock, 1800);
    const pressedAt = clock.now();
    slots.at(3).simulation.setEmergencyStop(true);
    await idle();
    for (const number of [1, 2]) {
      expect(runsOf(number)[0].cause.reason.key).toBe('abort.emergency-stop');
      expect(brokenRules(MODULE, traces[number - 1], { orderOnly: true })).toEqual([]);
      // The converter's waits alone would be 600 ms.
      expect(traces[number - 1].findLast(({ signal }) => signal === 'vcc').at - pressedAt).toBeLessThan(300);
    }
    expect(await load(4, 1)).toContain('emergency stop of slot 3');
    slots.at(3).simulation.setEmergencyStop(false);
    await load(4, 1);
    await idle();
    expect(outcomes(4)).toEqual(['pass']);
  });
});

it('touches the database in no slot’s interval with a maximum, and keeps four slots’ intervals on a slow PC', async () => {
  const { slots, station, load, until, clock, call, outcomes, violations } = await openSlots({
    model: TIGHT,
    config: { simulator: { slots: 4, ...SLOW_PC }, reports: { folder: 'out' }, backup: { folder: 'copies' } },
  });
  const inWindows = [];
  const { sql } = station.records;
  for (const name of ['run', 'get', 'all', 'value', 'rows']) {
    const original = sql[name].bind(sql);
    vi.spyOn(sql, name).mockImplementation((query, ...values) => {
      const isSimulators = String(values[0]).startsWith('simulated-chip');
      if (slots.isTimed && !isSimulators) inWindows.push(query);
      return original(query, ...values);
    });
  }
  let going = true;
  const pestering = (async () => {
    for (; going; await sleep(clock, 17)) await Promise.all([call('run.search', { text: 'AB' }), station.tick()]);
  })();
  const numbers = slots.all.flatMap(({ number }) => [number, 10 + number, 20 + number]);
  await Promise.all(
    slots.all.map(async (slot) => {
      for (const round of [0, 10, 20]) {
        await sleep(clock, 333 * slot.number);
        await load(round + slot.number, slot.number);
        await until(() => !slot.busy);
      }
    }),
  );
  going = false;
  await pestering;
  expect([inWindows, new Set(outcomes(...numbers)), violations()]).toEqual([[], new Set(['pass']), []]);
});

describe('a shared probe', () => {
  it('is asked for at each panel, and is on one at a time', async () => {
    const { load, passAll, outcomes, violations } = await openSlots({ shares: ['probe'], attended: true });
    await load(1);
    await load(2);
    const asked = (await passAll()).filter(({ kind }) => kind === 'bring-probe');
    expect([asked.map(({ slot }) => slot), outcomes(1, 2), violations()]).toEqual([[1, 2], ['pass', 'pass'], []]);
  });

  it.each([[['probe']], [['probe', 'display']]])(
    'passes no dim panel by the light of the one that it was left on, sharing %j',
    async (shares) => {
      const { load, slots, sim, passAll, runsOf, until, asked, passNext, call, clock } = await openSlots({
        shares,
        attended: true,
      });
      // The operator says that the probe has been moved, and leaves it on slot 1's good panel.
      slots.at(2).simulation.obey = async () => undefined;
      await call('bench.act-as', { role: 'engineer' });
      await call('console.power-up', { slot: 1 });
      await call('console.pattern', { name: 'white', slot: 1 });
      slots.at(1).borrowed.giveBack();
      sim.setFault('dim');
      await load(2);
      await until(asked);
      expect([await passNext(), await passNext()]).toMatchObject([{ kind: 'bring-probe' }, { again: true }]);
      while (slots.at(2).busy) await (asked() ? passNext() : sleep(clock, 50));
      await call('console.power-down', { slot: 1 });
      await passAll();
      expect(runsOf(2)[0]).toMatchObject({ outcome: 'error', cause: { reason: { key: 'fault.probe-elsewhere' } } });
    },
  );

  it('goes to the next slot when the one that has it is aborted', async () => {
    const { load, until, state, call, passAll, outcomes } = await openSlots({ shares: ['probe'], attended: true });
    await load(1);
    await load(2);
    await until(() => state().slots[1].waitsFor === 'probe');
    await call('abort', { slot: 1 });
    await passAll();
    expect(outcomes(1, 2)).toEqual(['aborted', 'pass']);
  });
});

describe('a shared supply', () => {
  const shared = {
    ...{ fixture: fixtureOf(1, SCPI_FIXTURE), display: 2, probe: { serialPort: 'P1' } },
    slots: {
      2: { fixture: fixtureOf(2, SCPI_FIXTURE), display: 3, probe: { serialPort: 'P2' }, shares: { supply: 1 } },
    },
  };
  async function onOneSupply() {
    const bench = await openSlots({ config: shared });
    for (const slot of [1, 2]) await bench.scan(`HARNESS${MODULE}`, slot);
    return bench;
  }

  it('feeds one panel at a time, so that a short in one costs the other nothing', async () => {
    const { load, idle, slots, sim, outcomes } = await onOneSupply();
    const [first, second] = traced(slots);
    sim.setFault('short');
    await load(1);
    await load(2);
    await idle();
    expect([outcomes(1, 2), brokenRules(MODULE, second)]).toEqual([['fail', 'pass'], []]);
    expect(second[0].at).toBeGreaterThan(first.at(-1).at);
  });

  it('is not switched off under a panel by a slot that has lost its bus, nor on again beside that slot', async () => {
    const { load, idle, slots, call, clock, runsOf, outcomes, violations } = await onOneSupply();
    await load(2);
    await sleep(clock, 3000);
    slots.at(1).simulation.mishaps.unplug('fixture-bus');
    await call('recover');
    await idle();
    expect([slots.at(1).power.state, outcomes(2), violations()]).toEqual(['locked', ['pass'], []]);
    await load(3, 2);
    await idle();
    expect(runsOf(3)[0].cause.reason).toEqual({ key: 'fault.shared-supply', params: { slot: 1 } });
  });
});

describe('a shared display', () => {
  it('shows each panel its own patterns while it is measured', async () => {
    const { load, idle, sim, outcomes, violations } = await openSlots({ count: 6 });
    for (const slot of [1, 2, 3, 4, 5, 6]) await (sim.setFault(slot === 4 ? 'bright-dot' : null), load(slot));
    await idle();
    expect([outcomes(1, 2, 3, 4, 5, 6), violations()]).toEqual([['pass', 'pass', 'pass', 'fail', 'pass', 'pass'], []]);
  });

  it('is never put into another mode, and the run says so', async () => {
    const { load, idle, runsOf } = await openSlots({ shares: ['display'], recipe: 'audit' });
    await load(1);
    await idle(1000);
    expect(runsOf(1)[0]).toMatchObject({ outcome: 'pass', checksNotMade: expect.arrayContaining(['input-modes']) });
  }, 120_000);
});

it('has the camera brought to each panel that shares it', async () => {
  const { load, until, asked, call, idle, outcomes } = await openSlots({
    shares: ['camera'],
    attended: true,
    config: { camera: { kind: 'usb' } },
  });
  await load(2);
  await until(asked);
  expect(asked().prompt).toMatchObject({ kind: 'bring-camera', slot: 2 });
  await call('abort');
  await idle();
  expect(outcomes(2)).toEqual(['aborted']);
});

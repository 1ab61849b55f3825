import { describe, expect, it } from 'vitest';
import { onlySeatFor } from '../../../app/line/slot-choice.ts';
import { sleep } from '../../../app/time/clock.ts';
import { openBench } from '../../support/bench.ts';
import { CUSTOMER, serialNumbered } from '../../support/datasheets.ts';
import { APPROVAL } from '../../support/line.ts';
import { fixtureOf, MODULE, openSlots } from '../../support/slots.ts';

const PASS = { kind: 'pass' };

/** Slot 1 is at its first picture, and slot 2 waits with its own. */
async function bothAsking(options = {}) {
  const bench = await openSlots({ attended: true, ...options });
  await bench.load(1);
  await bench.load(2);
  await bench.until(() => bench.state().slots[1].waitsFor === 'operator');
  return bench;
}

describe('one question at a time', () => {
  it('takes one panel’s pictures through before the other’s', async () => {
    const { passAll, outcomes, state, violations } = await bothAsking();
    expect(state()).toMatchObject({ attended: 1, slots: [{ prompt: { index: 1 } }, { prompt: null, busy: true }] });
    expect((await passAll()).map(({ slot, index }) => `${slot}.${index}`).join(' ')).toBe(
      '1.1 1.2 1.3 1.4 1.5 1.6 2.1 2.2 2.3 2.4 2.5 2.6',
    );
    expect([outcomes(1, 2), violations()]).toEqual([['pass', 'pass'], []]);
  });

  it('tells of slot 1 in the fields that it has always had', async () => {
    const { load, state, until, asked } = await openSlots({ attended: true });
    await load(2);
    await until(asked);
    expect(state()).toMatchObject({ busy: false, run: null, prompt: null, power: { state: 'off' } });
    await load(1);
    const { run, busy, slots } = state();
    expect([run.serial, busy, slots[0].run.id]).toEqual([serialNumbered(1), true, run.id]);
  });

  it('has one entry in slots on a station that has one', async () => {
    const { state } = await openBench();
    expect(state().slots).toMatchObject([{ number: 1, busy: false, run: null, prompt: null }]);
  });

  it('refuses one slot’s answer to another’s question, and a slot that there is not', async () => {
    const { call, asked, station } = await bothAsking();
    await expect(call('answer', { id: asked().prompt.id, answer: PASS, slot: 2 })).rejects.toMatchObject({
      code: 'prompt.gone',
    });
    for (const name of ['abort', 'scan'])
      await expect(call(name, { slot: 3, ...(name === 'scan' && { text: 'X' }) })).rejects.toThrow(
        'There is no slot 3',
      );
    expect(station.slots.all.map(({ busy }) => busy)).toEqual([true, true]);
  });

  it('counts the viewing time from when the question is shown, however long it has waited', async () => {
    const { call, asked, clock, state, until } = await bothAsking({ config: { inspection: { leastViewMs: 3000 } } });
    await sleep(clock, 10_000);
    await call('abort', { slot: 1 });
    await until(() => asked()?.number === 2);
    await call('answer', { id: asked().prompt.id, answer: PASS, slot: 2 });
    await sleep(clock, 2500);
    expect(state().slots[1].heldPrompt).toMatchObject({ index: 1 });
  });

  it.each(['key', 'scanner'])('takes no pass for the next slot from a %s that is still in its rhythm', async (how) => {
    const { passNext, asked, until, call, scan, state } = await bothAsking();
    for (let picture = 0; picture < 6; picture++) await passNext();
    await until(() => asked()?.number === 2);
    const { id } = asked().prompt;
    const said =
      how === 'key'
        ? await call('answer', { id, answer: PASS }).catch(({ message }) => message)
        : await scan('CMDPASS');
    expect([said, state().slots[1].prompt.id]).toEqual([expect.stringContaining('about slot 2'), id]);
  });

  it('holds a fail that comes just after the last picture against that panel, and not the next', async () => {
    const { passNext, passAll, asked, until, call, outcomes, runsOf } = await bothAsking();
    for (let picture = 0; picture < 6; picture++) await passNext();
    await until(() => asked()?.number === 2);
    await call('answer', { id: asked().prompt.id, answer: { kind: 'fail' } });
    await passAll();
    expect([outcomes(1, 2), runsOf(1)[0].cause.reason.key]).toEqual([['aborted', 'pass'], 'abort.late-defect']);
  });

  it('goes to the slot whose barcode is scanned, and comes back to the other’s question afresh', async () => {
    const { scan, asked, passAll, outcomes } = await bothAsking();
    const first = asked().prompt.id;
    await scan('CMDSLOT2');
    const prompts = await passAll();
    expect([prompts.map(({ slot }) => slot).join(''), outcomes(1, 2)]).toEqual(['222222111111', ['pass', 'pass']]);
    expect(prompts.map(({ id }) => id)).not.toContain(first);
  });

  it('gives a defect to the slot whose barcode has just been scanned, however quickly it follows', async () => {
    const { scan, passAll, outcomes } = await bothAsking();
    await scan('CMDSLOT2');
    await scan('CMDLINE');
    await passAll();
    expect(outcomes(1, 2)).toEqual(['pass', 'fail']);
  });

  it('aborts the slot whose barcode has just been scanned, and not the one that is asking', async () => {
    const { load, until, asked, scan, passAll, outcomes } = await openSlots({ attended: true });
    await load(1);
    await until(asked);
    await load(2);
    await scan('CMDSLOT2');
    await scan('CMDABORT');
    await passAll();
    expect(outcomes(1, 2)).toEqual(['pass', 'aborted']);
  });

  it('names who answered, where that is not who started the run', async () => {
    const { call, passAll, runsOf } = await bothAsking();
    await call('bench.act-as', { role: 'lead' });
    await passAll();
    const [{ operator, steps }] = runsOf(2);
    expect([operator, steps.find(({ name }) => name === 'visual').attachments.answeredBy]).toEqual([
      'Demo operator',
      'Demo lead',
    ]);
  });
});

describe('which slot a serial is for', () => {
  const seat = (number, what) => ({
    number,
    inputs: what === 'silent' ? undefined : { seated: what !== 'empty' },
    isOccupied: what === 'tested',
  });
  const choose = (...seats) => {
    try {
      return onlySeatFor(seats.map((what, index) => seat(index + 1, what)));
    } catch ({ reason }) {
      return reason.key;
    }
  };

  it.each([
    [['tested', 'new'], 2],
    [['new'], 1],
    [['new', 'new'], 'slots.which'],
    // The scanned panel may be on its way to the empty one.
    [['new', 'empty'], 'slots.which'],
    [['new', 'silent'], 'slots.which'],
    [['tested', 'tested'], 'slots.none-loaded'],
    [['empty', 'empty'], 'slots.none-loaded'],
  ])('with free seats that are %j: %s', (seats, wanted) => expect(choose(...seats)).toBe(wanted));

  it('is the one whose barcode came first, for one panel and twenty seconds', async () => {
    const { scan, idle, runsOf, clock } = await openSlots({ count: 3 });
    await scan('CMDSLOT3');
    await scan(serialNumbered(1));
    await scan(serialNumbered(2));
    await idle();
    await scan('CMDSLOT2');
    await sleep(clock, 20_000);
    await scan(serialNumbered(3));
    await idle();
    expect([1, 2, 3].map((number) => runsOf(number)[0].slot)).toEqual([3, 1, 1]);
  });

  it('is never two at once, even from two scans in the same instant', async () => {
    const { call, idle, runsOf, state } = await openSlots();
    await Promise.all([1, 2].map((slot) => call('scan', { text: serialNumbered(1), slot })));
    expect(state().notice.message).toMatchObject({ key: 'gate.running-elsewhere', params: { slot: 1 } });
    await idle();
    expect(runsOf(1)).toHaveLength(1);
  });

  it('knows a panel in another slot by its second label', async () => {
    const { scan, idle, load, call } = await openSlots({
      model: 'V400H1-LH9',
      config: { line: { startLabel: 'both' } },
    });
    await load(1);
    await scan(CUSTOMER, 1);
    expect(await scan(CUSTOMER, 2)).toContain('is being tested in slot 1');
    await call('abort');
    await idle();
  });

  it('is not a slot that a panel has not left for', async () => {
    const { load, idle, sim, slots } = await openSlots();
    await load(1);
    await idle();
    sim.setFault('left-seated');
    expect([await load(1, 2), slots.powered]).toEqual([expect.stringContaining('has not left slot 1'), false]);
  });

  it('says that a scan was not taken when its slot, or every slot, is busy', async () => {
    const { load, scan } = await bothAsking();
    expect([await load(3, 2), await scan(serialNumbered(3)), await scan(serialNumbered(1))]).toEqual([
      expect.stringContaining('Slot 2 is busy'),
      expect.stringContaining('No slot is free'),
      expect.stringContaining('The scan was ignored'),
    ]);
  });

  it('stays the same through a lead’s approval, whatever the other slot does meanwhile', async () => {
    const { load, idle, call, runsOf } = await openSlots();
    await load(1, 2);
    await idle();
    await load(1, 2);
    await call('approve', APPROVAL);
    await idle();
    expect(runsOf(1).map(({ slot }) => slot)).toEqual([2, 2]);
  });
});

describe('each slot’s own books', () => {
  const described = { fixture: fixtureOf(1), display: 2, slots: { 2: { fixture: fixtureOf(2), display: 3 } } };

  it('wants each harness scanned in its own slot, unless its pins would tell', async () => {
    const { scan, load, state, idle, outcomes } = await openSlots({ config: described });
    expect(state().notice.message.key).toBe('slots.which-harness');
    await scan('CMDSLOT1');
    await scan(`HARNESS${MODULE}`);
    expect([await load(2), await load(1)]).toEqual([expect.stringContaining('Fit the harness'), null]);
    await idle();
    expect(outcomes(1, 2)).toEqual(['pass', undefined]);
  });

  it('wants the golden panel in every slot', async () => {
    const { load, idle, outcomes } = await openSlots({ config: { goldenPanels: { [MODULE]: serialNumbered(9) } } });
    await load(9, 1);
    await idle();
    expect([await load(2), await load(1)]).toEqual([expect.stringContaining('golden'), null]);
    await load(9, 2);
    await idle();
    await load(2);
    await idle();
    expect(outcomes(1, 2)).toEqual(['pass', 'pass']);
  });

  it('stops the line for one slot’s failures in a row, though the other passes in between', async () => {
    const { load, idle, sim, state } = await openSlots({ config: { line: { stopAfterFailures: 3 } } });
    for (const number of [1, 2, 3]) {
      sim.setFault('overcurrent');
      await load(number, 2);
      await load(10 + number, 1);
      await idle();
    }
    expect(state().line.challenge).toMatchObject({ kind: 'line-stop', subject: 'supply-current' });
  });

  it('gives a carton’s last place to one of two panels that are tested together', async () => {
    const { load, idle, call, runsOf } = await openSlots();
    await call('job.start', { workOrder: 'WO1', model: MODULE, recipe: 'line', cartonSize: 1 });
    await call('carton.open');
    await load(1);
    await load(2);
    await idle();
    expect([1, 2].map((number) => runsOf(number)[0].carton)).toEqual([expect.stringMatching(/^BOX/), null]);
  });

  it('asks which failed panel a disposition is for', async () => {
    const { load, idle, sim, scan, state } = await openSlots();
    for (const slot of [1, 2]) await (sim.setFault('overcurrent'), load(slot));
    await idle();
    expect(await scan('CMDSCRAP')).toContain('Several panels have failed');
    await scan('CMDSLOT2');
    await scan('CMDSCRAP');
    expect(state().slots.map(({ line }) => line.disposition)).toEqual([null, 'scrap']);
  });
});

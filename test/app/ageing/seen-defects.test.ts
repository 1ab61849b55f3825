import { describe, expect, it } from 'vitest';
import { certificateDocument } from '../../../app/reports/certificate.ts';
import { wordingIn } from '../../../app/reports/wording.ts';
import { ENGLISH } from '../../../app/text/languages.ts';
import { HOUR, MINUTE, openAgeing } from '../../support/ageing.ts';
import { serialNumbered } from '../../support/datasheets.ts';
import { MODULE, withRecipes } from '../../support/slots.ts';

const SOAK = { type: 'soak', hours: 3 };
const look = (name, more) => ({ type: 'visual', name, patterns: ['white'], ...more });
const openFailures = ({ station }) =>
  station.services.corrections.view(serialNumbered(1)).openFailures.map(({ measurement }) => measurement);

async function expectLineRefused(bench) {
  const runs = bench.runsOf(1).length;
  await bench.startJob(MODULE, 'operator', { recipe: 'line' });
  await bench.load(1);
  expect([bench.state().line.challenge?.kind, bench.runsOf(1).length]).toEqual(['failure-stands', runs]);
}

async function stoppedWithLine() {
  const bench = await openAgeing(SOAK);
  await bench.load(1);
  await bench.untilDone(HOUR);
  expect(await bench.scan('CMDLINE')).toContain('on record');
  await bench.scan('CMDABORT');
  await bench.finish();
  return bench;
}

async function untilOver(bench) {
  await bench.load(1);
  await bench.passNext();
  await bench.until(() => bench.progress()?.phase === 'done', MINUTE);
  await bench.wait(MINUTE);
}

describe('a defect on an ageing that is then stopped', () => {
  it('stands against the panel under another recipe', async () => {
    const bench = await stoppedWithLine();
    expect([bench.outcomes(1), openFailures(bench)]).toEqual([['aborted'], ['defect-reported']]);
    const { sections } = certificateDocument(bench.runsOf(1)[0], undefined, wordingIn(ENGLISH));
    expect(sections[0].rows).toContainEqual(['Defect seen during the ageing', 'Line']);
    await expectLineRefused(bench);
  });

  it('outlasts giving the ageing up, and is cleared by a whole one', async () => {
    const bench = await stoppedWithLine();
    await bench.call('bench.act-as', { role: 'lead' });
    await bench.call('ageing.give-up', { label: serialNumbered(1) });
    expect(openFailures(bench)).toEqual(['defect-reported']);
    await bench.load(1);
    await bench.finish();
    expect([bench.outcomes(1), openFailures(bench)]).toEqual([['pass'], []]);
  });
});

describe('a defect after the ageing', () => {
  it.each(['abort', 'power cut'])('and before its picture is asked about after an %s', async (how) => {
    let bench = await openAgeing([{ ...SOAK, hours: 0.05 }, { type: 'optics' }]);
    await bench.load(1);
    await bench.until(() => bench.slot.engine?.current?.name === 'optics');
    await bench.call('scan', { text: 'CMDLINE' });
    await bench.wait(10);
    if (how === 'abort') await bench.call('abort').then(bench.finish);
    else bench = await bench.afterPowerCut(HOUR);
    await bench.load(1);
    await bench.finish();
    expect(bench.runsOf(1).map(({ outcome }) => outcome)).toEqual(['aborted', 'fail']);
    expect(bench.runsOf(1)[1].cause).toMatchObject({ step: 'after', defect: 'line' });
  });

  it('that has failed a picture outlasts a power cut at the next', async () => {
    const after = look('after', { patterns: ['white', 'black'], onFail: 'continue' });
    const first = await openAgeing([], {
      attended: true,
      files: withRecipes({ ageing: [look('before'), SOAK, after] }),
    });
    await untilOver(first);
    await first.passNext();
    await first.until(first.asked);
    await first.scan('CMDLINE');
    await first.until(() => first.asked()?.prompt.pattern === 'black');
    const bench = await first.afterPowerCut(HOUR);
    expect([bench.outcomes(1), openFailures(bench)]).toEqual([['fail'], ['defects-white']]);
  });

  it('is kept even with no name, while the panel waits for its check', async () => {
    const bench = await openAgeing(SOAK, { attended: true });
    await untilOver(bench);
    await bench.scan('CMDFAIL');
    await bench.passNext();
    await bench.until(bench.asked);
    expect(bench.asked().prompt.kind).toBe('defect');
  });
});

it('takes a whole ageing to clear a short at the start of a resumed one', async () => {
  const first = await openAgeing(SOAK);
  await first.load(1);
  await first.untilDone(2 * HOUR);
  const bench = await first.afterPowerCut(MINUTE);
  bench.sim.setFault('short');
  await bench.load(1);
  await bench.finish();
  expect(bench.runsOf(1).at(-1)).toMatchObject({ outcome: 'fail', cause: { step: 'power-up' } });
  bench.sim.setFault(null);
  await expectLineRefused(bench);
});

describe('in a rack', () => {
  async function visitedFirst() {
    const bench = await openAgeing(SOAK, { count: 2 });
    for (const slot of [1, 2]) await bench.load(slot).then(() => bench.untilDone(MINUTE, slot));
    await bench.scan('CMDSLOT1');
    return bench;
  }

  it('a panel’s own label says whose the defect is', async () => {
    const { scan, finish, outcomes } = await visitedFirst();
    await scan(serialNumbered(2));
    expect(await scan('CMDLINE')).toContain('slot 2');
    await finish();
    expect(outcomes(1, 2)).toEqual(['pass', 'fail']);
  });

  it('a slot that was scanned long ago does not', async () => {
    const { scan, wait } = await visitedFirst();
    await wait(10 * MINUTE);
    expect(await scan('CMDLINE')).toContain('Scan the slot’s barcode first');
  });

  it('an idle slot’s defect does not fail the panel that is being asked about', async () => {
    const bench = await openAgeing([], { count: 2, recipe: 'line', attended: true });
    await bench.load(1);
    await bench.until(bench.asked);
    await bench.scan('CMDSLOT2');
    expect(await bench.scan('CMDLINE')).toContain('slot 2 is not being tested');
    await bench.passAll();
    expect(bench.outcomes(1)).toEqual(['pass']);
  });

  it.each([
    [['display'], 0],
    [[], 1],
  ])('that shares %j, a panel ages on other patterns in %i runs', async (shares, runs) => {
    const on = (pattern) => [{ ...SOAK, patterns: [pattern] }];
    const bench = await openAgeing([], {
      count: 2,
      shares,
      files: withRecipes({ ageing: on('white'), dark: on('black') }),
    });
    await bench.load(1);
    await bench.untilDone(MINUTE);
    await bench.call('job.start', { workOrder: 'WO2', model: MODULE, recipe: 'dark' });
    await bench.scan(`HARNESS${MODULE}`, 2);
    await bench.load(2);
    await bench.finish();
    expect([bench.outcomes(1), bench.runsOf(2).length]).toEqual([['pass'], runs]);
  });
});

it('certifies the whole of an ageing that was resumed in another slot', async () => {
  const options = { count: 2 };
  const compare = { type: 'compare', measurements: ['luminance'], mostPercent: { value: 10, assumed: 'A test' } };
  const steps = [{ type: 'optics', name: 'first' }, { ...SOAK, chamberC: 50 }, { type: 'optics' }, compare];
  const first = await openAgeing(steps, options);
  await first.load(1);
  await first.untilDone(HOUR);
  const { startedAt } = first.progress();
  const bench = await first.afterPowerCut(HOUR, options);
  await bench.load(1, 2);
  await bench.finish();
  const [earlier, run] = bench.runsOf(1);
  const { headlines, sections } = certificateDocument(run, undefined, wordingIn(ENGLISH));
  const facts = Object.fromEntries(sections[0].rows);
  const luminance = earlier.steps.flatMap(({ measurements }) => measurements).find(({ name }) => name === 'luminance');
  expect(headlines).toContainEqual(['Ageing', '3 of 3 h']);
  expect([facts.Slot, facts['Before the ageing']]).toEqual(['1, 2', `Luminance: ${luminance.value}`]);
  expect(facts.Ageing).toMatch(new RegExp(`^Soak: ${startedAt.slice(0, 16).replace('T', ' ')}.*, 50 °C$`));
});

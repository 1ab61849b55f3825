// The gate on the command line, and what a lead may put right there.
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { SHORT_AUDIT } from '../support/bench.ts';
import { commandLine } from '../support/command-line.ts';
import { CUSTOMER, SERIAL, serialNumbered } from '../support/datasheets.ts';

const [MODULE, LAMP] = ['S500DJ2-KS5', 'V400H1-LH9'];
const SECOND = serialNumbered(2);

describe('run', () => {
  it('refuses a panel left on, and another model’s, until its record is corrected', async () => {
    const { json, run } = commandLine();
    expect([
      await run(MODULE, SERIAL),
      await run(MODULE, SECOND, '--fault', 'left-seated'),
      await run(LAMP, SERIAL),
    ]).toEqual(['pass', 'gate.left-seated', 'gate.other-model']);
    expect(await json('panel', 'correct', SERIAL, '--model', LAMP, '--reason', 'Wrong job')).toMatchObject({
      model: LAMP,
    });
    expect(await run(LAMP, SERIAL)).toBe('pass');
  });

  it('lets line pass a panel that failed audit only once the failure is cleared', async () => {
    const { json, run } = commandLine(SHORT_AUDIT);
    expect([await run(MODULE, SERIAL, '--recipe', 'audit', '--fault', 'dim'), await run(MODULE, SERIAL)]).toEqual([
      'fail',
      'gate.failure-stands',
    ]);
    expect((await json('panel', 'show', SERIAL)).openFailures[0]).toMatchObject({ recipe: 'audit', step: 'optics' });
    expect((await json('panel', 'clear', SERIAL, '--reason', 'Probe was dirty')).openFailures).toEqual([]);
    expect([await run(MODULE, SERIAL), (await json('audit'))[0]]).toMatchObject([
      'pass',
      { action: 'failure-cleared', after: 'Probe was dirty' },
    ]);
  });

  it('links two labels into one history, until they are unlinked', async () => {
    const { json, run } = commandLine();
    expect(await run(LAMP, CUSTOMER, '--other-label', SERIAL)).toBe('pass');
    expect(await json('history', CUSTOMER)).toMatchObject([{ serial: SERIAL }]);
    expect((await json('panel', 'unlink', CUSTOMER, '--reason', 'Wrong label')).links).toEqual([]);
    expect((await json('panel', 'show', CUSTOMER)).error.code).toBe('panel.unknown');
  });
});

it.each([
  ['customer barcodes', SERIAL, CUSTOMER],
  ['serials', CUSTOMER, SERIAL],
])('warns that holds on %s cannot find a panel that passed under its other label', async (words, passed, held) => {
  const { json, run, data } = commandLine({ 'own.csv': `serial\n${passed}`, 'other.csv': `serial\n${held}` });
  const hold = async (name) => (await json('import', path.join(data, name), '--hold')).warnings;
  await run(LAMP, passed);
  expect([await hold('own.csv'), await hold('other.csv')]).toEqual([
    [],
    [expect.stringMatching(`on ${words}, but ${LAMP}`)],
  ]);
});

it('names the option that gives a second label', async () => {
  const { json } = commandLine({ 'station.yaml': 'line: { startLabel: both }' });
  expect((await json('run', '--sim', '--fast', '--model', LAMP, '--serial', SERIAL)).error.message).toBe(
    'Scan this panel’s customer barcode too. Give it with --other-label.',
  );
});

it('keeps each list’s hold by itself, until that one or all are released', async () => {
  const lists = ['a.csv', 'b.csv', 'c.csv'];
  const { json, run, data } = commandLine(Object.fromEntries(lists.map((name) => [name, `serial\n${SERIAL}`])));
  for (const name of lists) await json('import', path.join(data, name), '--hold');
  const release = (...flags) => json('release', SERIAL, '--reason', 'Looked at', ...flags);
  expect([await release('--list', 'd.csv'), await release('--list', 'b.csv'), await run(MODULE, SERIAL)]).toMatchObject(
    [{ error: { code: 'hold.other-list' } }, { from: 'b.csv', hold: 'a.csv, c.csv' }, 'hold.held'],
  );
  expect([await release(), await run(MODULE, SERIAL)]).toMatchObject([{ released: SERIAL, hold: null }, 'pass']);
});

// The gate on the command line, what a lead may put right there, and what a restore must not undo.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { openBench, plantProfile, tempFolder } from '../support/bench.ts';
import { cli, cliJson } from '../support/cli.ts';
import { CUSTOMER, SERIAL, serialNumbered } from '../support/datasheets.ts';
import { readyLine } from '../support/line.ts';

const [MODULE, LAMP] = ['S500DJ2-KS5', 'V400H1-LH9'];
const SECOND = serialNumbered(2);
const SHORT_AUDIT = plantProfile(MODULE, ({ warmUpMinutes }) => (warmUpMinutes.value = 0.1));

function commandLine(files = {}) {
  const data = tempFolder(files);
  const json = async (...args) => (await cliJson(...args, '--data', data)).json;
  const run = async (model, serial, ...flags) => {
    const { outcome, error } = await json('run', '--sim', '--fast', '--model', model, '--serial', serial, ...flags);
    return outcome ?? error.code;
  };
  return { json, run };
}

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

describe('restore', () => {
  async function backedUp() {
    const bench = await readyLine({}, MODULE, 'lead', { files: SHORT_AUDIT });
    const backup = path.join(tempFolder(), 'copy.db');
    await cli('backup', '--data', bench.root, '--out', backup);
    const restore = () => bench.station.close().then(() => cli('restore', backup, '--data', bench.root));
    return { ...bench, restore };
  }

  it('keeps newer holds, holds a panel whose failed audit is lost, and says so', async () => {
    const bench = await backedUp();
    await bench.importList('hold', `serial\n${SERIAL}`);
    await bench.test(MODULE, { serial: SECOND, recipe: 'audit', fault: 'dim' });
    const { stdout } = await bench.restore();
    expect(stdout).toMatch(/Holds made since the backup are kept: 1\.\nPut on hold, .*: 1\./);

    const again = await openBench({ folder: bench.root });
    await expect(again.test(MODULE)).rejects.toThrow(/on hold \(list.csv\)/);
    await expect(again.test(MODULE, { serial: SECOND })).rejects.toThrow(/on hold \(failed audit/);
    expect(again.station.records.audit.latest(5).map(({ action }) => action)).toContain('holds-kept');
  });

  it('holds a panel that would stand as passed again, and brings back no link that a lead removed', async () => {
    const { json, run } = commandLine();
    const backup = path.join(tempFolder(), 'copy.db');
    await run('V400HJ6-PE1', SERIAL, '--panel-id', 'T3ABCDEFGH12');
    await json('backup', '--out', backup);
    await run('V400HJ6-PE1', SERIAL, '--fault', 'dim');
    await json('panel', 'unlink', 'T3ABCDEFGH12', '--reason', 'Wrong cell');
    expect([await json('restore', backup), await json('panel', 'show', SERIAL)]).toMatchObject([
      { holdsKept: 0, failuresHeld: 1 },
      { hold: 'failed line after the restored backup', links: [] },
    ]);
  });

  it('says when the holds of a ruined database cannot be read', async () => {
    const bench = await backedUp();
    await bench.station.close();
    fs.writeFileSync(path.join(bench.root, 'station.db'), 'text '.repeat(2000));
    expect((await bench.restore()).stdout).toMatch(/holds could not be read/);
  });
});

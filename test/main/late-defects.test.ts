import { describe, expect, it } from 'vitest';
import { defectsOf } from '../../app/runs/inspected.ts';
import { sleep } from '../../app/time/clock.ts';
import { serialNumbered } from '../support/datasheets.ts';
import { graded, withScanner } from '../support/inspection.ts';

async function atPicture(number, config = {}) {
  const line = await withScanner(config);
  await line.begin();
  await line.scans(...Array(number - 1).fill('CMDPASS'));
  /** Scans that follow each other within a frame of video, so before any new question. Gives the last notice. */
  async function rush(...texts) {
    await sleep(line.clock, 1500);
    for (const text of texts) {
      await line.call('scan', { text });
      await sleep(line.clock, 5);
    }
    return line.state().notice?.message.key;
  }
  return { ...line, rush };
}

describe('a defect that is reported between two pictures', () => {
  it('fails the panel, where it has a name', async () => {
    const { rush, next, passRest } = await atPicture(1);
    expect(await rush('CMDPASS', 'CMDLINE')).toBe('prompt.kept');
    await next();
    expect(await passRest()).toMatchObject({ outcome: 'fail', cause: { defect: 'line' } });
  });

  it('is asked about once, however often it is said, and can be taken back', async () => {
    const { rush, next, call, scans, passRest } = await atPicture(1);
    await rush('CMDPASS', 'CMDFAIL');
    await call('report-defect', {});
    expect([(await next()).kind, await scans('CMDPASS')]).toMatchObject(['defect', { kind: 'visual', index: 2 }]);
    expect((await passRest()).outcome).toBe('pass');
  });

  it('goes by its name, and counts once', async () => {
    const { rush, next, scans } = await atPicture(1, graded());
    await rush('CMDPASS', 'CMDFAIL', 'CMDDARKDOT', 'CMDFAIL', 'CMDDARKDOT');
    expect([(await next()).kind, (await scans('CMDA1', 'CMDA1')).kind]).toEqual(['place', 'visual']);
  });
});

describe('a defect that is reported after the last picture', () => {
  it.each(['CMDLINE', 'CMDFAIL'])('by %s withholds this panel’s pass, and not the next one’s', async (barcode) => {
    const { rush, next, passRest, begin, scans } = await atPicture(6, graded());
    expect(await rush('CMDPASS', barcode)).toBe('prompt.after-pictures');
    await next();
    const run = await passRest();
    expect([run.outcome, run.grade, run.cause.reason.key]).toEqual(['aborted', null, 'abort.late-defect']);
    expect(await scans('CMDMURA')).toBe('prompt.late-fail');
    await begin(serialNumbered(2));
    expect((await passRest()).grade).toBe('A');
  });

  it('leaves a failure as it is', async () => {
    const { rush, next, passRest } = await atPicture(6);
    await rush('CMDLINE', 'CMDMURA');
    await next();
    const { outcome, cause } = await passRest();
    expect([outcome, cause.defect, cause.cutShort]).toEqual(['fail', 'line', undefined]);
  });

  it('is not the second half of a double press', async () => {
    const { rush } = await atPicture(6);
    expect(await rush('CMDLINE', 'CMDFAIL')).toBe(undefined);
  });
});

describe('a defect that is scanned at another question', () => {
  it('comes next, after the place of the one before', async () => {
    const { scans, passRest } = await atPicture(1, graded());
    expect(await scans('CMDDARKDOT', 'CMDLINE', 'CMDA1', 'CMDB2')).toMatchObject({ kind: 'place', code: 'line' });
    expect(defectsOf(await passRest()).map(({ code }) => code)).toEqual(['dark-dot', 'line']);
  });

  it('is no second defect, if that question is about it', async () => {
    const { scans } = await atPicture(1, graded());
    expect(await scans('CMDDARKDOT', 'CMDDARKDOT')).toBe('prompt.unfit');
    expect([(await scans('CMDA1', 'CMDB2')).kind, await scans('CMDC3')]).toEqual(['visual', 'prompt.placed']);
  });

  it('counts on its own pattern, after a bad picture of the camera’s', async () => {
    const { scans, passRest } = await atPicture(1, {
      camera: { kind: 'folder', folder: 'none', waitMs: 500 },
      simulator: { realCamera: true },
    });
    expect((await scans('CMDPASS', 'CMDLINE')).kind).toBe('bad-picture');
    expect(defectsOf(await passRest())).toMatchObject([{ code: 'line', patterns: ['white'] }]);
  });
});

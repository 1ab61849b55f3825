import { describe, expect, it } from 'vitest';
import { answering, endOf, FAIL, PASS } from '../../support/rig.ts';
import { BUF08821, openTuningRig, tuningOf } from '../../support/tuning-rig.ts';

const nudge = (by) => ({ kind: 'nudge', by });

async function tuneByEye(...answers) {
  const rig = await openTuningRig(BUF08821, undefined);
  const [answer, shown] = [answering(...answers), []];
  rig.answer = () => (shown.push(rig.device.code), answer());
  return { ...rig, shown, run: await rig.tune() };
}

describe('tuning by eye', () => {
  it('shows each code that the operator nudges to, writes the one chosen, and asks once more', async () => {
    const { run, prompts, shown, memory } = await tuneByEye(nudge(-20), nudge(5), PASS, PASS);
    expect(prompts).toEqual([
      ...[512, 492, 497].map((code) => ({ kind: 'tune', code, from: 205, to: 819 })),
      { kind: 'steady' },
    ]);
    expect([endOf(run), shown, memory]).toEqual(['pass', [512, 492, 497, 497], { stored: 497, writes: 1 }]);
    expect(tuningOf(run)).toMatchObject({ method: 'by-eye', readings: [], curve: null, code: 497 });
    expect(run.steps[1].measurements.at(-1)).toMatchObject({ name: 'flicker-free', value: 1, note: 'by-eye' });
  });

  it.each([
    [-999, 205],
    [999, 819],
  ])('stays in the window when nudged by %i, and fails a panel that is best at its edge', async (by, code) => {
    const { run, shown, device } = await tuneByEye(nudge(by), PASS);
    expect([shown, device.commits, run.outcome]).toEqual([[512, code], 0, 'fail']);
    expect(run.cause.reason).toEqual({ key: 'panel.vcom-edge', params: { code, from: 205, to: 819 } });
  });

  it('fails a panel that the operator cannot steady, and puts its code back', async () => {
    const { run, device } = await tuneByEye(nudge(30), FAIL);
    expect([endOf(run), device.code, device.commits]).toEqual(['fail panel.flicker-seen', 512, 0]);
  });

  it('fails a panel that still flickers after the write', async () => {
    expect(endOf((await tuneByEye(nudge(30), PASS, FAIL)).run)).toBe('fail flicker-free');
  });
});

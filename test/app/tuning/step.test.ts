import { describe, expect, it } from 'vitest';
import { Nack } from '../../../app/power/i2c.ts';
import { needsOf, recipeSchema } from '../../../app/steps/list.ts';
import { brokenRules } from '../../support/datasheets.ts';
import { byOperator, endOf, FAIL, LOOK, measurementsOf, OPEN_CELL, PASS, profileOf } from '../../support/rig.ts';
import { BUF08821, dipAt, ISL45041, openTuningRig, tuningOf } from '../../support/tuning-rig.ts';

const COARSE_DIP = dipAt(70, 0.6, 0.6);
const OWN_COPY = () => undefined;
const withWriteProtect = ({ optionPins }) => (optionPins.WP = { line: 'option4', level: 'low' });

/** The code in the chip while a later step judges the panel. */
async function codeAtNextStep(rig) {
  let code;
  rig.answer = ({ kind }) => (kind === 'visual' ? ((code = rig.device.code), PASS) : FAIL);
  const run = await rig.tune({ onFail: 'continue' }, LOOK);
  return [endOf(run), code, rig.device.commits];
}

describe('tuning with a probe', () => {
  it('writes the best code once, having noted that it would, and measures the result', async () => {
    const rig = await openTuningRig(BUF08821, dipAt(448));
    const run = await rig.tune();
    expect([endOf(run), rig.memory, rig.intents]).toEqual([
      'pass',
      { stored: 448, writes: 1 },
      [{ code: 448, commitsBefore: 0 }],
    ]);
    expect(run.steps[1].measurements).toMatchObject([
      { name: 'vcom-optimum', value: expect.closeTo(43.75, 1), unit: '%', note: 'fit' },
      { name: 'vcom-code', value: 448, unit: '' },
      { name: 'flicker', value: 0.6, max: 10, note: 'probe' },
    ]);
    // A fifth to four fifths of 1024 codes.
    expect(tuningOf(run)).toEqual({
      ...{ chip: 'BUF08821', unconfirmed: false, method: 'fit', window: [205, 819], storedBefore: 512 },
      ...{ code: 448, committed: true, curve: expect.objectContaining({ optimum: expect.closeTo(448, 0) }) },
      readings: rig.tried.map((code) => ({ code, flicker: Number(dipAt(448)(code).toFixed(3)) })),
    });
    expect([rig.tried.at(-1), rig.fixture.timesOf('vcc+').length]).toEqual([448, 1]);
  });

  it('reads on the inversion pattern, under a settled backlight, once each code has settled', async () => {
    const seen = [];
    const rig = await openTuningRig(BUF08821, (code) => {
      const since = (call) => Math.round(rig.clock.now() - rig.fixture.timesOf(call).at(-1));
      seen.push([rig.engine.parts.painter.shown.name, since('lightBox+') >= 300 + 150, since('i2c.write')]);
      return dipAt(448)(code);
    });
    await rig.tune();
    expect(seen.slice(0, 2)).toEqual(Array(2).fill(['column-inversion', true, 150]));
  });

  it('starts from where the model’s recent panels were, and never passes the chip’s last code', async () => {
    const rig = await openTuningRig(BUF08821, dipAt(448), { change: ({ vcom }) => (vcom.window.to = 1) });
    rig.tools.vcom.recentPercent = () => Array(5).fill(50);
    const run = await rig.tune();
    // 5 % of the codes to either side of the middle one.
    expect([rig.tried.slice(0, 2), tuningOf(run).window]).toEqual([
      [461, 563],
      [205, 1023],
    ]);
  });

  it('records that it had to bracket', async () => {
    const rig = await openTuningRig(
      BUF08821,
      (code) => 0.5 + (code < 430 ? 0.2 * (430 - code) : Math.sqrt(code - 430) / 3),
    );
    const run = await rig.tune();
    expect([endOf(run), tuningOf(run).method, measurementsOf(run)['vcom-optimum'].note]).toEqual([
      'pass',
      'bracket',
      'bracket',
    ]);
  });

  it.each([
    ['a chip', ({ tools }) => delete tools.vcom],
    ['the profile’s section', ({ profile }) => delete profile.vcom],
  ])('is an error without %s', async (_name, remove) => {
    const rig = await openTuningRig(BUF08821, dipAt(448), { change: OWN_COPY });
    remove(rig);
    expect((await rig.tune()).cause.reason).toEqual({ key: 'station.vcom-chip', params: { model: OPEN_CELL } });
  });
});

describe('the final flicker', () => {
  it.each([
    [10, 'pass'],
    [10.001, 'fail flicker'],
  ])('of %d percent after the write gives %s', async (flicker, end) => {
    const rig = await openTuningRig(BUF08821, (code) => (rig.device.commits > 0 ? flicker : dipAt(448)(code)));
    const run = await rig.tune();
    expect([endOf(run), measurementsOf(run).flicker.value]).toEqual([end, flicker]);
  });

  it.each([
    ['is believed at half of what the curve gives', [1.1], 'pass', 1.1],
    ['is read again below that, if the probe still sees flicker elsewhere', [0.9, 30, 2.1], 'pass', 2.1],
    ['is an error if the probe sees none anywhere', [0, 0], 'error fault.flicker-lost', undefined],
  ])('%s', async (_name, readings, end, value) => {
    const left = [...readings];
    const rig = await openTuningRig(BUF08821, (code) =>
      rig.device.commits > 0 ? left.shift() : dipAt(448, 2, 0.16)(code),
    );
    const run = await rig.tune();
    expect([endOf(run), measurementsOf(run).flicker?.value, left]).toEqual([end, value, []]);
    expect(rig.tried.at(-1) === 448).toBe(end === 'pass');
  });
});

describe('no write is spent', () => {
  it.each([
    [BUF08821, dipAt(448), 448, 448, 0],
    [BUF08821, dipAt(448), 449, 449, 0],
    [BUF08821, dipAt(448), 450, 448, 1],
    [ISL45041, COARSE_DIP, 70, 70, 0],
    [ISL45041, COARSE_DIP, 71, 70, 1],
  ])(
    'on a code as good as the stored one, or one away on a fine chip (%#)',
    async (chip, dip, stored, kept, commits) => {
      const rig = await openTuningRig(chip, dip, { stored });
      const run = await rig.tune();
      expect([endOf(run), rig.memory.stored, rig.tried.at(-1), rig.device.commits]).toEqual([
        'pass',
        kept,
        kept,
        commits,
      ]);
      expect(tuningOf(run)).toMatchObject({ code: kept, committed: commits > 0, unconfirmed: chip === ISL45041 });
    },
  );

  it.each([
    [470, 'pass'],
    [600, 'fail flicker'],
  ])('on a golden panel, which is judged at its stored code of %i, not at a trial one', async (stored, end) => {
    const rig = await openTuningRig(BUF08821, dipAt(448), { stored });
    rig.tools.vcom.readOnly = true;
    expect([await codeAtNextStep(rig), rig.tried.at(-1)]).toEqual([[end, stored, 0], stored]);
  });

  it.each([
    ['flickers too much at its best', dipAt(448, 10.5, 0.3), {}, 'fail panel.flicker'],
    ['does not follow Vcom', () => 6, {}, 'fail panel.vcom-flat'],
    ['is best outside the window', dipAt(900), {}, 'fail panel.vcom-edge'],
    ['has only its reserve left', dipAt(448), { writes: 14 }, 'fail panel.vcom-spent'],
  ])('on a panel that %s, and its stored code is put back for the later steps', async (_name, dip, options, end) => {
    expect(await codeAtNextStep(await openTuningRig(BUF08821, dip, options))).toEqual([end, 512, 0]);
  });

  it.each([
    [10, {}, 1, { value: 10, outcome: 'pass' }],
    [10.5, {}, 0, { value: 10.5, outcome: 'fail', note: 'probe' }],
    [10.5, { judged: false }, 1, { value: 10.5, outcome: 'pass' }],
  ])('on a best flicker beyond the limit (%#)', async (floor, limit, commits, flicker) => {
    const change = ({ limits }) => Object.assign(limits.flicker, limit);
    const rig = await openTuningRig(BUF08821, (code) => Math.max(floor, dipAt(448, floor - 0.5, 0.3)(code)), {
      change,
    });
    const run = await rig.tune();
    expect([rig.device.commits, measurementsOf(run).flicker]).toMatchObject([commits, flicker]);
    expect(run.cause?.reason.params).toEqual(commits ? undefined : { flicker: '10.5' });
  });

  // The BUF08821 takes 16 writes, and 2 stay in reserve. The ISL45041 counts none itself: 100, and 10.
  it.each([
    [BUF08821, 13, 0, undefined],
    [BUF08821, 14, 0, { used: 14, writes: 16 }],
    [BUF08821, 3, 14, { used: 14, writes: 16 }],
    [ISL45041, 0, 89, undefined],
    [ISL45041, 0, 90, { used: 90, writes: 100 }],
  ])('from the reserve, by the chip’s count or the station’s (%#)', async (chip, writes, onRecord, spent) => {
    const rig = await openTuningRig(chip, chip === BUF08821 ? dipAt(448) : COARSE_DIP, { writes });
    rig.tools.vcom.commitsSoFar = () => onRecord;
    const run = await rig.tune();
    expect([run.cause?.reason.params, rig.device.commits, rig.intents.length]).toEqual(
      spent ? [spent, 0, 0] : [undefined, 1, 1],
    );
  });

  it.each([
    ['sees steady light', () => 0.1, 'fault.flicker-lost'],
    ['loses the pattern half way', (code, reading) => (reading > 3 ? 0.05 : dipAt(448)(code)), 'fault.flicker-lost'],
    ['sees no rise above the best code', (code) => dipAt(448)(Math.min(code, 448)) + 1, 'fault.vcom-unproven'],
    [
      'loses it to steady light that reads above the fitted floor',
      (code, reading) => (reading > 2 ? 0.95 : dipAt(300, 0.6, 0.03)(code)),
      'fault.flicker-lost',
    ],
    ['gives no number', () => NaN, 'fault.probe-no-value'],
    ['gives a negative one', () => -1, 'fault.probe-no-value'],
  ])('when the probe %s, which is the station’s error', async (_name, flicker, key) => {
    const rig = await openTuningRig(BUF08821, flicker);
    const run = await rig.tune({ onFail: 'continue' }, LOOK);
    expect([endOf(run), rig.device.commits, rig.intents, rig.prompts]).toEqual([`error ${key}`, 0, [], []]);
  });

  it('when the probe is in the dark', async () => {
    const rig = await openTuningRig(BUF08821, dipAt(448));
    rig.lv = (reading) => (reading < 3 ? 100 : 0);
    expect([endOf(await rig.tune()), rig.device.commits]).toEqual(['error fault.probe-dark', 0]);
  });

  it('after an abort, when the power-down clears the trial code', async () => {
    const rig = await openTuningRig(
      BUF08821,
      (code, reading) => (reading === 5 && rig.power.interrupt(byOperator()), dipAt(448)(code)),
    );
    expect([endOf(await rig.tune()), rig.memory, rig.power.state]).toEqual([
      'aborted abort.operator',
      { stored: 512, writes: 0 },
      'off',
    ]);
  });

  it('on a code that only the volatile register held', async () => {
    const rig = await openTuningRig(BUF08821, dipAt(448), { stored: 448 });
    rig.fixture.on('lightBox+', () => (rig.device.code = 300));
    expect([tuningOf(await rig.tune()).storedBefore, rig.device.commits]).toEqual([448, 0]);
  });
});

describe('a write', () => {
  it.each([
    [BUF08821, dipAt(448)],
    [{ ...ISL45041, programmingMs: 400 }, COARSE_DIP],
  ])('gets its programming time before any transfer or edge (%#)', async (chip, dip) => {
    const rig = await openTuningRig(chip, dip);
    let programmedAt;
    rig.device.around.onProgrammed = () => (programmedAt = [rig.clock.now(), rig.fixture.trace.length]);
    expect(endOf(await rig.tune())).toBe('pass');
    expect(rig.fixture.trace[programmedAt[1]].t - programmedAt[0]).toBeGreaterThanOrEqual(chip.programmingMs);
  });

  it('is verified by a lawful power cycle where the chip cannot reload', async () => {
    const rig = await openTuningRig(
      ISL45041,
      (code) => ((rig.litForMs = rig.clock.now() - rig.fixture.timesOf('lightBox+').at(-1)), COARSE_DIP(code)),
    );
    expect([endOf(await rig.tune()), rig.fixture.timesOf('vcc+').length]).toEqual(['pass', 2]);
    expect([brokenRules(OPEN_CELL, rig.fixture.trace), rig.litForMs >= 300 + 150]).toEqual([[], true]);
  });

  it.each([
    [BUF08821, dipAt(448), { code: 448, stored: 512 }],
    [ISL45041, COARSE_DIP, { code: 70, stored: 64 }],
  ])('that did not take fails the panel, and is not repeated (%#)', async (chip, dip, params) => {
    const rig = await openTuningRig(chip, dip);
    rig.writeProtected = () => true;
    expect([(await rig.tune()).cause.reason, rig.device.commits]).toEqual([
      { key: 'panel.vcom-not-stored', params },
      1,
    ]);
  });

  it.each([
    ['its reload', ([first]) => first === 0x52],
    ['all that follows the commit', (_bytes, device) => device.commits > 0],
  ])('is verified by a power cycle if the chip ignores %s', async (_what, isIgnored) => {
    const ends = [];
    for (const writeProtected of [false, true]) {
      const rig = await openTuningRig(BUF08821, dipAt(448));
      const write = rig.device.write.bind(rig.device);
      rig.device.write = (bytes) => isIgnored(bytes, rig.device) || write(bytes);
      rig.writeProtected = () => writeProtected;
      ends.push([endOf(await rig.tune()), rig.memory.stored, rig.fixture.timesOf('vcc+').length]);
    }
    expect(ends).toEqual([
      ['pass', 448, 2],
      ['fail panel.vcom-not-stored', 512, 2],
    ]);
  });

  it('that was refused may have landed, so the old code is not put back over it', async () => {
    const rig = await openTuningRig(BUF08821, dipAt(448));
    rig.device.around.onProgrammed = () => {
      throw new Nack(0x74, 'data');
    };
    expect(await codeAtNextStep(rig)).toEqual(['fail panel.no-ack', 448, 1]);
  });

  it.each(['low', 'high'])('has a protection at %s lifted for it, and put back', async (protectsAt) => {
    const chip = { ...BUF08821, writeProtect: { pin: 'WP', protectsAt } };
    const rig = await openTuningRig(chip, dipAt(448), { change: withWriteProtect });
    rig.writeProtected = () => rig.fixture.asserted.has('option4') === (protectsAt === 'high');
    const run = await rig.run([{ type: 'vcom' }], rig.tools, { option4: protectsAt === 'high' });
    expect([endOf(run), rig.memory.stored, rig.writeProtected()]).toEqual(['pass', 448, true]);
  });
});

describe('a recipe with the step', () => {
  const needsFor = (steps, change = undefined) => needsOf(recipeSchema.parse(steps), profileOf(OPEN_CELL, change));
  const problemsOf = (...args) => needsFor(...args).flatMap(({ problems = [] }) => problems.filter(Boolean));
  const VCOM = { type: 'vcom' };

  it('needs a flicker limit, a chip and any probe', () => {
    expect(needsFor([VCOM])).toMatchObject([{ limits: ['flicker'], vcomChip: true, usesProbe: true }]);
    expect(problemsOf([LOOK, VCOM], ({ video }) => (video.modes[1].width = 1280))).toEqual([]);
  });

  it.each([
    [[{ ...VCOM, retries: 1 }], undefined, 'at most once'],
    [[VCOM, { ...VCOM, name: 'again' }], undefined, 'at most once'],
    [[VCOM], (profile) => delete profile.vcom, '"vcom" section'],
    [[VCOM], ({ video }) => (video.modes[0].width = 1280), 'native resolution'],
    [[VCOM], ({ video }) => (video.modes[0].height = 720), 'native resolution'],
  ])('is refused as %j, or after %s', (steps, change, why) => {
    expect(problemsOf(steps, change)).toEqual([expect.stringContaining(why)]);
  });
});

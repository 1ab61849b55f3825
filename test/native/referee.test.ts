import { expect, it } from 'vitest';
import { findProfile } from '../../app/profiles/catalogue.ts';
import { sleep } from '../../app/time/clock.ts';
import { openBench } from '../support/bench.ts';
import { SERIAL } from '../support/datasheets.ts';
import { FIXED_USB_FIXTURE } from '../support/fixtures.ts';

/** Drives the real drivers by hand, past the sequencer. */
async function violationsOf(model, script) {
  const { station, sim, clock } = await openBench({ config: { fixture: FIXED_USB_FIXTURE } });
  const { io, pwm, panelBus } = station.slots.current.power.fixture;
  sim.seat(findProfile(station.settings.profiles, model), SERIAL);
  await pwm.prepare({ min: 150, typ: 160, max: 170 });
  for (const [index, move] of ['0', ...script.split(' ')].entries()) {
    await io.set({ heartbeat: index % 2 === 0 });
    if (/^\d+$/.test(move)) await sleep(clock, Number(move));
    else if (move.startsWith('pwm')) await pwm.setDuty(Number(move.slice(3)));
    else if (move.endsWith('Hz')) sim.connector.setMode({ width: 1920, height: 1080, refreshHz: parseInt(move) });
    else if (move === 'i2c') await panelBus.write(0x70, [0]);
    else await io.set({ [move.slice(0, -1)]: move.endsWith('+') });
  }
  return sim.connector.referee.violations;
}

const LIT = 'vcc+ 5 video+ vbl+ 340 pwm100 310 blon+ 310';

it('is silent on a right sequence', async () => {
  expect(await violationsOf('S500DJ2-KS5', `${LIT} blon- 310 pwm0 310 vbl- video- vcc-`)).toEqual([]);
});

it.each([
  ['S500DJ2-KS5', 'video+', 'video rose before vcc'],
  ['S500DJ2-KS5', 'vcc+ 5 video+ vbl+ 400 blon+', 'backlight rose before pwm'],
  ['S500DJ2-KS5', 'vcc+ 5 video+ vbl+ 100 pwm100', 'vbl-to-pwm was'],
  ['S500DJ2-KS5', `${LIT} pwm98`, 'PWM duty was 97.99'],
  ['S500DJ2-KS5', `${LIT} vbl-`, 'vbl fell before backlight'],
  ['S500DJ2-KS5', 'vcc+ 5 video+ video- vcc- 400 vcc+', 'T4 was'],
  ['V400HJ6-PE1', 'vcc+ 5 options+ video+ 400 lightBox+', 'T5 was'],
  ['V400HJ6-PE1', 'vcc+ 5 options+ 250 video+', 'T2 was'],
  ['V400HJ6-PE1', 'vcc+ 5 options+ video+ 510 lightBox+ lightBox- 50 video-', 'T6 was'],
  ['V400HJ6-PE1', 'vcc+ 5 options+ video+ 510 lightBox+ option1+', 'An option pin changed while the backlight was on'],
  ['V400HJ6-PE1', 'vcc+ 5 options+ video+ option1+', 'SELLVDS changed under live video'],
  ['V400HJ6-PE1', '75Hz vcc+ 5 options+ video+', 'Video was 1920×1080 at 75 Hz'],
  ['V400HJ6-PE1', 'vcc+ 5 options+ video+ 50Hz', 'The video mode changed under power'],
  ['V420DK1-PS1', '60Hz option3+ vcc+ 5 options+ video+', 'at 60 Hz, in 3D mode'],
  ['V420DK1-PS1', 'vcc+ 5 options+ video+ option4+', 'L/R moved outside 3D mode'],
  ['V420DK1-PS1', 'vcc+ 5 options+ video+ panelBus+ 500 i2c', 'T13 was'],
  ['V420DK1-PS1', 'vcc+ 5 options+ video+ video- 60 options- vcc-', 'T3 was'],
])('catches %s driven as "%s"', async (model, script, rule) => {
  expect((await violationsOf(model, script))[0]).toContain(rule);
});

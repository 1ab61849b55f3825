import { z } from 'zod';
import { judge, MUST_BE_TRUE } from '../limits/measurement.ts';
import { converterOf, converterRailOf } from '../profiles/profile.ts';
import { limitOf, type StepContext } from './context.ts';
import { sendCommand } from './i2c-command.ts';
import { PERSON_MS, stepType } from './step-type.ts';

export async function switchLocalDimming({ profile, panel }: StepContext, enabled: boolean): Promise<void> {
  const pin = profile.localDimming?.pin;
  if (pin) await panel.setOption(pin.name, enabled === (pin.enabledAt === 'high'));
}

async function askWhetherItDims(context: StepContext): Promise<void> {
  await context.show('checkerboard');
  const answer = await context.ask({ kind: 'local-dimming' });
  context.record({ ...judge('local-dimming-seen', Number(answer.kind === 'pass'), MUST_BE_TRUE), note: 'by-eye' });
}

async function backlightAmps({ panel, profile }: StepContext): Promise<number> {
  await panel.backlightSettled();
  return (await panel.measure(converterRailOf(profile) ?? '')).amps;
}

/** The demo has no read-back, so its ACKs are all that an instrument can judge. */
async function runDemo(context: StepContext, demo: string, prompt: boolean): Promise<void> {
  if (prompt) await switchLocalDimming(context, true);
  await sendCommand(context, demo);
  if (prompt) await askWhetherItDims(context);
  const undo = context.profile.i2c.commands[demo]?.undo;
  if (undo) await sendCommand(context, undo);
}

/** On black, a backlight that dims locally draws less. */
async function compareCurrents(context: StepContext): Promise<void> {
  await switchLocalDimming(context, false);
  await context.show('black');
  const plainA = await backlightAmps(context);
  await switchLocalDimming(context, true);
  const percent = Number(((100 * (await backlightAmps(context))) / plainA).toFixed(1));
  const limit = limitOf(context, 'local-dimming-current');
  context.record({ ...judge('local-dimming-current', percent, limit), note: context.panel.source });
}

/** It leaves the pin enabled, as switching back costs a backlight cycle. Later steps that need it off switch it. */
export const localDimming = stepType({
  type: 'local-dimming',
  options: { prompt: z.boolean().default(false).describe('Also ask the operator whether it dims') },
  timeoutMs: PERSON_MS,
  needs({ prompt }, profile) {
    const { demo, pin } = profile.localDimming ?? {};
    const converter = converterOf(profile);
    return {
      fixture: !demo,
      panelBus: demo !== undefined,
      limits: !demo && converter ? ['local-dimming-current'] : [],
      problems: [
        !demo && !pin && 'Give localDimming a "demo" or a "pin"',
        !demo && !converter && !prompt && 'Without a converter to measure, this step needs "prompt: true"',
      ],
    };
  },
  asks: ({ prompt }) => (prompt ? ['local-dimming-seen'] : []),
  async run(context, { prompt }) {
    const { localDimming, backlight } = context.profile;
    if (localDimming?.demo) return runDemo(context, localDimming.demo, prompt);
    await (backlight.kind === 'converter' ? compareCurrents(context) : switchLocalDimming(context, true));
    if (prompt) await askWhetherItDims(context);
  },
});

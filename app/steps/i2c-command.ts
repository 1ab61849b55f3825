import { identifier } from '../files/schema-parts.ts';
import { judge, MUST_BE_TRUE } from '../limits/measurement.ts';
import type { StepContext } from './context.ts';
import { MACHINE_MS, stepType } from './step-type.ts';

/** A NACK or a wrong reply ends the step as the panel's fault. */
export async function sendCommand({ panel, profile, record }: StepContext, name: string): Promise<void> {
  await panel.send(name);
  record(judge(`ack-${name}`, 1, { ...MUST_BE_TRUE, assumed: profile.i2c.commands[name]?.assumed }));
}

export const i2cCommand = stepType({
  type: 'i2c-command',
  options: { command: identifier },
  timeoutMs: MACHINE_MS,
  leastTimeoutMs: 100,
  needs: ({ command }) => ({ commands: [command], panelBus: true }),
  asks: ({ command }) => [command],
  async run(context, { command }) {
    await sendCommand(context, command);
  },
});

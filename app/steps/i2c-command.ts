import { judge, MUST_BE_TRUE } from '../limits/measurement.ts';
import type { StepContext } from './context.ts';

/** A NACK or a wrong reply ends the step as the panel's fault. */
export async function sendCommand({ panel, profile, record }: StepContext, name: string): Promise<void> {
  await panel.send(name);
  record(judge(`ack-${name}`, 1, { ...MUST_BE_TRUE, assumed: profile.i2c.commands[name]?.assumed }));
}

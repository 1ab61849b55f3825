import { entryOf, hex } from '../files/schema-parts.ts';
import type { I2cCommand, Profile } from '../profiles/profile.ts';
import { PanelFault, Refusal } from '../text/errors.ts';
import { sleep, type Clock } from '../time/clock.ts';
import { Nack, type I2cBus } from './i2c.ts';

/** On the panel's own bus, silence is the panel's fault. Any other failure stays the station's. */
export function blamePanelForNack(error: unknown): never {
  throw error instanceof Nack ? new PanelFault('panel.no-ack', { address: hex(error.address) }) : error;
}

/** Sends a profile's named commands, and remembers which must be undone before power-down. */
export class PanelCommands {
  private readonly toUndo = new Set<string>();

  constructor(
    private readonly profile: Profile,
    private readonly bus: I2cBus,
    private readonly clock: Clock,
  ) {}

  async send(name: string, signal: AbortSignal): Promise<void> {
    const command = entryOf(this.profile.i2c.commands, name);
    if (!command)
      throw new Refusal('command.unknown', { name, allowed: Object.keys(this.profile.i2c.commands).join(', ') });
    // Before the write, because one that fails may still have landed.
    if (command.undo) this.toUndo.add(command.undo);
    await this.write(command).catch(blamePanelForNack);
    this.toUndo.delete(name);
    await sleep(this.clock, command.waitMs, signal);
    if (!command.expect) return;
    const reply = await this.bus.read(command.address, command.expect.length).catch(blamePanelForNack);
    const [found, expected] = [reply.map(hex).join(' '), command.expect.map(hex).join(' ')];
    if (found !== expected) throw new PanelFault('panel.wrong-reply', { name, found, expected });
  }

  /** A refusal here must not hold up the power-down, which clears the panel's state anyway. */
  async undoAll(hurry: AbortSignal): Promise<void> {
    for (const name of [...this.toUndo].reverse()) {
      if (!hurry.aborted) await this.send(name, hurry).catch(() => this.toUndo.delete(name));
    }
  }

  private async write({ address, write, allowDataNack }: I2cCommand): Promise<void> {
    try {
      await this.bus.write(address, write);
    } catch (error) {
      if (!allowDataNack || !(error instanceof Nack) || error.phase === 'address') throw error;
      // The adapter cannot tell which byte was refused, so prove that the address answers.
      if (error.phase === 'unknown') await this.bus.read(address, 1);
    }
  }
}

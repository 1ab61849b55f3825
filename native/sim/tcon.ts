import type { I2cCommand, Profile } from '../../app/profiles/profile.ts';
import type { SimI2cDevice } from '../sim-devices/i2c-wire.ts';

/** The panel's timing controller. It knows the commands in its profile, and acknowledges anything at their addresses. */
export class SimTcon implements SimI2cDevice {
  /** Commands that have an undo and have not had it. */
  readonly inForce = new Set<I2cCommand>();
  private reply: readonly number[] = [];

  constructor(private readonly profile: Profile) {}

  answers(address: number): boolean {
    return Object.values(this.profile.i2c.commands).some((command) => command.address === address);
  }

  write(bytes: readonly number[], address: number): void {
    const commands = Object.entries(this.profile.i2c.commands);
    const [name, command] =
      commands.find(([, known]) => known.address === address && known.write.join() === bytes.join()) ?? [];
    this.reply = command?.expect ?? [];
    for (const active of this.inForce) if (active.undo === name) this.inForce.delete(active);
    if (command?.undo) this.inForce.add(command);
  }

  read(length: number): number[] {
    return Array.from({ length }, (_, index) => this.reply[index] ?? 0xff);
  }
}

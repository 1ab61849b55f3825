import type { PanelAccess } from '../power/panel-access.ts';
import { frameFor, wordOf, type VcomChip } from './descriptor.ts';

/** Talks to a Vcom chip as its descriptor says. */
export class VcomRegister {
  constructor(
    private readonly chip: VcomChip,
    private readonly panel: PanelAccess,
    private readonly wait: (ms: number) => Promise<void>,
  ) {}

  async set(code: number): Promise<void> {
    await this.write(frameFor(this.chip.set, code), 0);
  }

  async read(): Promise<number> {
    const { read, bits } = this.chip;
    return ((await this.readWord(read)) >> read.shift) & (2 ** bits - 1);
  }

  /** Loads the stored code into the volatile register, where the chip can. */
  async reload(): Promise<void> {
    const { reload } = this.chip;
    if (reload) await this.write(reload.write, reload.waitMs);
  }

  /**
   * What a commit of this code left in memory. Undefined if only a power cycle can tell.
   * The register holds the code whether it was stored or not, so the reload must be seen to replace another.
   */
  async storedAfter(committed: number): Promise<number | undefined> {
    if (!this.chip.reload) return undefined;
    const neighbour = committed ^ 1;
    await this.set(neighbour);
    if ((await this.read()) !== neighbour) return undefined;
    await this.reload();
    const found = await this.read();
    return found === neighbour ? undefined : found;
  }

  /** At the most, where the chip counts them. Valid only after a reload. */
  async writesUsed(): Promise<number | undefined> {
    const { counter } = this.chip.endurance;
    return counter && ((await this.readWord(counter)) & counter.mask) + counter.plus;
  }

  commit(code: number): Promise<void> {
    const { address, commit, programmingMs } = this.chip;
    return this.panel.program(address, frameFor(commit, code), programmingMs);
  }

  private async write(bytes: readonly number[], waitMs: number): Promise<void> {
    await this.panel.bus.write(this.chip.address, bytes);
    await this.wait(Math.max(waitMs, this.chip.gapMs));
  }

  private async readWord({ bytes, pointer }: { bytes: number; pointer?: number }): Promise<number> {
    const reply = await this.panel.bus.read(this.chip.address, bytes, pointer);
    await this.wait(this.chip.gapMs);
    return wordOf(reply);
  }
}

import type { Clock } from '../../app/time/clock.ts';
import { bytesOf, codeIn, type VcomChip } from '../../app/vcom/descriptor.ts';
import type { SimI2cDevice } from '../sim-devices/i2c-wire.ts';

export interface ChipMemory {
  stored: number;
  writes: number;
}

export interface ChipSurroundings {
  /** Of the bank that is selected. */
  readonly memory: ChipMemory;
  /** It is protected, or its supply is too low to program it. */
  storesNothing(): boolean;
  onOutput(code: number): void;
  onProgrammed(): void;
}

/** A Vcom chip with a finite number of writes. Once they are spent, a commit is acknowledged and does nothing. */
export class SimVcomChip implements SimI2cDevice {
  code = 0;
  commits = 0;
  private pointer: number | undefined;
  private busyUntil = -Infinity;

  constructor(
    readonly chip: VcomChip,
    private readonly clock: Clock,
    readonly around: ChipSurroundings,
  ) {}

  get programming(): boolean {
    return this.clock.now() < this.busyUntil;
  }

  answers(address: number): boolean {
    return address === this.chip.address && !this.programming;
  }

  /** As at power-up. */
  load(): void {
    this.output(this.around.memory.stored);
  }

  write(bytes: readonly number[]): void {
    const { chip } = this;
    const [toSet, toCommit] = [codeIn(chip, chip.set, bytes), codeIn(chip, chip.commit, bytes)];
    this.pointer = bytes[0];
    if (toCommit !== undefined) this.commit(toCommit);
    else if (toSet !== undefined) this.output(toSet);
    else if (bytes.join() === chip.reload?.write.join()) this.load();
  }

  read(length: number): number[] {
    const { counter } = this.chip.endurance;
    const counting = counter !== undefined && this.pointer === counter.pointer;
    return bytesOf(
      counting ? Math.max(0, this.around.memory.writes - counter.plus) : this.code << this.chip.read.shift,
      length,
    );
  }

  private commit(code: number): void {
    const { memory } = this.around;
    this.commits++;
    this.output(code);
    if (this.around.storesNothing() || memory.writes >= this.chip.endurance.writes) return;
    this.busyUntil = this.clock.now() + this.chip.programmingMs;
    Object.assign(memory, { stored: code, writes: memory.writes + 1 });
    this.around.onProgrammed();
  }

  private output(code: number): void {
    this.code = code;
    this.around.onOutput(code);
  }
}

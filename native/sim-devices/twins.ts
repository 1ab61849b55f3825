import type { Inputs, StatusInput } from '../../app/power/fixture.ts';
import type { SimI2cDevice } from './i2c-wire.ts';

export interface PwmOutput {
  hz: number;
  dutyPercent: number;
  /** The chip's finest step of duty. */
  stepPercent: number;
}

/** Chips that carry the fixture's named inputs and outputs. */
export interface SimIo {
  chips: SimI2cDevice[];
  asserted(output: string): boolean;
}

/** What the fixture's inputs are being told. */
export interface SimInputs {
  inputs(): Inputs & Record<StatusInput, boolean>;
  harnessCode(): number;
}

/** What an oscilloscope's probes are on. */
export interface ProbedBench {
  /** Forgets what came before now. Until `stop`, it keeps all that `signal` needs. */
  start(): void;
  stop(): void;
  /** In the signal's own unit, as its mean from one instant to another. */
  signal(name: string): (fromMs: number, toMs: number) => number;
}

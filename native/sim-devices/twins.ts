import type { Inputs } from '../../app/power/fixture.ts';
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
  inputs(): Inputs;
  harnessCode(): number;
}

import type { Conditions } from './conditions.ts';
import type { StatusInput } from './fixture.ts';
import type { I2cBus } from './i2c.ts';

/** A tester's display gives no volts to go with its current. */
export interface RailReading {
  volts: number | undefined;
  amps: number;
}

/** What only the station's own fixture can do to a panel. */
export interface FixtureAccess {
  /** Those of the present power-up. */
  readonly conditions: Conditions;
  readonly pwmHz: number | undefined;
  /** In the latest power-up, from the logic's rail to the backlight. */
  readonly startTookMs: number;
  /** As the fixture declares it. */
  riseMs(rail: string): number;
  /** The whole sequence down, and up again as `whileOff` says. If either fails, the run ends. */
  restart(whileOff: () => Promise<Conditions>): Promise<void>;
  /** The rails are watched at a slower pace meanwhile, but for any restart. */
  calmly(work: () => Promise<void>): Promise<void>;
  /** Switches the backlight off for as long as the work takes, and on again. */
  whileDark<T>(work: () => Promise<T>): Promise<T>;
  /** `unpowered` is for a restart's `whileOff`. */
  status(input: StatusInput, unpowered?: 'unpowered'): Promise<boolean>;
  /** L/R, which only a panel in 3D mode is sent. */
  setEye(left: boolean): Promise<void>;
}

/** All that a step may do to a powered panel: through the station's own fixture, or by the operator's hands on a tester. */
export interface PanelAccess {
  /** The note for what is read here. Null where it comes from an instrument. */
  readonly source: 'typed' | null;
  readonly fixture?: FixtureAccess;
  readonly bus: I2cBus;
  /** Without the time in which it was dark. */
  readonly litForMs: number;
  measure(rail: string): Promise<RailReading>;
  volts(rail: string): Promise<number>;
  requireContact(rail: string, reading: RailReading): void;
  /** An input that only a working panel asserts. */
  signOfLife(input: 'linkLocked' | 'lampLit'): Promise<boolean>;
  /** Undefined where nothing reads the ERR pin. */
  backlightError(): Promise<boolean | undefined>;
  send(command: string): Promise<void>;
  /** A write to non-volatile memory. Even an abort leaves the panel powered until it is programmed. */
  program(address: number, bytes: readonly number[], programmingMs: number): Promise<void>;
  backlightSettled(): Promise<void>;
  setDuty(percent: number): Promise<void>;
  /** Undefined if the panel has no such pin, or its level is not known. */
  optionLevel(name: string): boolean | undefined;
  /** An option pin changes only in the dark. */
  setOption(name: string, high: boolean): Promise<void>;
  powerCycle(): Promise<void>;
}

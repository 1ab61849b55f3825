import type { I2cBus } from './i2c.ts';

/** A tester's display gives no volts to go with its current. */
export interface RailReading {
  volts: number | undefined;
  amps: number;
}

/** All that a step may do to a powered panel: through the station's own fixture, or by the operator's hands on a tester. */
export interface PanelAccess {
  /** The note for what is read here. Null where it comes from an instrument. */
  readonly source: 'typed' | null;
  readonly bus: I2cBus;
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

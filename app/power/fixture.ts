import type { I2cBus } from './i2c.ts';

export const RAILS = ['vcc', 'vbl'] as const;
export const BACKLIGHT_OUTPUTS = ['blon', 'lightBox', 'inverter'] as const;
/** Every output that puts energy or a signal into the panel. */
export const PANEL_OUTPUTS = [...RAILS, ...BACKLIGHT_OUTPUTS, 'video', 'options', 'panelBus'] as const;
/** These reach the panel only through the `options` buffer. */
export const OPTION_OUTPUTS = ['option1', 'option2', 'option3', 'option4'] as const;
export const STACK_OUTPUTS = ['stackGreen', 'stackAmber', 'stackRed'] as const;
export const OUTPUTS = [...PANEL_OUTPUTS, ...OPTION_OUTPUTS, 'senseSupply', 'heartbeat', ...STACK_OUTPUTS] as const;
export const INPUTS = ['seated', 'emergencyStop', 'linkLocked', 'backlightError', 'lampLit'] as const;

export type Rail = (typeof RAILS)[number];
export type PanelOutput = (typeof PANEL_OUTPUTS)[number];
export type Output = (typeof OUTPUTS)[number];
export type Input = (typeof INPUTS)[number];
export type Inputs = Record<Input, boolean>;
export type OutputChanges = Partial<Record<Output, boolean>>;

/** True means asserted, whatever the pin's polarity. */
export interface Io {
  /** Takes over the outputs as they stand, changing none, and tells which are asserted. */
  attach(): Promise<Output[]>;
  set(changes: OutputChanges): Promise<void>;
  inputs(): Promise<Inputs>;
}

export interface Reading {
  volts: number;
  amps: number;
}

export interface Meter {
  /** How old a quick reading can be. */
  readonly lagMs: number;
  attach(): Promise<void>;
  amps(): Promise<number>;
  volts(): Promise<number>;
  /** A fresh reading, averaged over at least one video frame. */
  measure(): Promise<Reading>;
}

export interface Pwm {
  /** Sets the frequency, with the output off. */
  prepare(hz: number): Promise<void>;
  setDuty(percent: number): Promise<void>;
  off(): Promise<void>;
  isOn(): Promise<boolean>;
}

export interface SupplySetting {
  volts: number;
  limitA: number;
  protectV: number;
}

export interface Supply {
  /** Resolves when the output is protected, on and steady. */
  prepare(setting: SupplySetting): Promise<void>;
  off(): Promise<void>;
  trippedOnCurrent(): Promise<boolean>;
}

export interface RailHardware {
  meter: Meter;
  supply: Supply;
  /** 10 % to 90 %, as the load switch makes it. */
  riseMs: number;
  dischargeMs: number;
}

export interface Fixture {
  io: Io;
  vcc: RailHardware;
  /** A fixture for open cells alone has no VBL and no PWM. */
  vbl?: RailHardware;
  pwm?: Pwm;
  panelBus: I2cBus;
  /** Without a heartbeat for this long, the fixture cuts everything by itself. */
  watchdogMs: number;
  /** A rail below this is off. */
  offBelowV: number;
}

/** From the switch closing to the full voltage, on a linear edge. */
export const fullRiseMs = (rail: RailHardware | undefined): number => (rail?.riseMs ?? 0) / 0.8;

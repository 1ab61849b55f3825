import { entryOf } from '../../app/files/schema-parts.ts';
import type { Clock } from '../../app/time/clock.ts';
import { SimScpiDevice } from './scpi.ts';

export interface ScopeInput {
  start(): void;
  stop(): void;
  /** The mean voltage at a channel's socket, from one instant to another. */
  socket(channel: number): (fromMs: number, toMs: number) => number;
}

export type Commands = Record<string, () => unknown>;

/** Assumed, as are the times below: it goes on saying that it has stopped for this long after it is told to arm. */
const REARM_MS = 120;
const COMMAND_MS = 10;
const BYTES_PER_MS = 500;
const TRIGGER_STEP_MS = 0.1;
/** In steps of the converter, either way. */
const NOISE = { plain: 1.5, averaged: 0.7 };

export const scientific = (value: number): string => value.toExponential(6);
const isOn = (word: string | undefined) => word === '1' || word === 'ON';

/** What simulated oscilloscopes share: four channels, an edge trigger and one capture. */
export abstract class SimScope extends SimScpiDevice {
  /** As someone last left it. */
  protected readonly channels = [1, 2, 3, 4].map(() => ({ on: true, probe: 10, scale: 1, offset: 0, coupling: 'AC' }));
  protected spanMs = 12;
  protected centreMs = 0;
  protected source = 1;
  protected mode: 'running' | 'single' | 'stopped' = 'running';
  private averaged = false;
  private trigger = { channel: 1, level: 0, slope: 'POS' };
  private toldAt = -Infinity;
  private lookedUntil = 0;
  private triggeredAt: number | undefined;
  /** The capture in its memory, which outlasts the next arming. */
  private held: Map<number, Uint8Array> = new Map();
  private noise = 1;

  constructor(
    protected readonly clock: Clock,
    private readonly input: ScopeInput,
  ) {
    super();
  }

  latencyMs(command: string): number {
    return COMMAND_MS + (/WAV:DATA\?/i.test(command) ? this.bytesToSend / BYTES_PER_MS : 0);
  }

  protected abstract readonly bytesToSend: number;
  protected abstract readonly depth: number;
  /** For a voltage on the screen. */
  protected abstract coder(channel: number): (volts: number) => number;
  protected abstract ownCommands(value: string | undefined): Commands;

  protected get phase(): 'running' | 'stopped' | 'filling' | 'armed' | 'triggered' {
    if (this.mode !== 'single') return this.mode;
    const now = this.clock.now();
    if (now < this.toldAt + REARM_MS) return 'stopped';
    if (now < this.armedAt) return 'filling';
    this.triggeredAt ??= this.findTrigger(now);
    if (this.triggeredAt === undefined) return 'armed';
    if (now < this.triggeredAt + this.centreMs + this.spanMs / 2) return 'triggered';
    const startMs = this.triggeredAt + this.centreMs - this.spanMs / 2;
    this.held = new Map(
      this.channels.flatMap(({ on }, at) => (on ? [[at + 1, this.sample(at + 1, startMs, this.depth)]] : [])),
    );
    this.input.stop();
    return (this.mode = 'stopped');
  }

  protected get memory(): Uint8Array {
    return this.held.get(this.source) ?? new Uint8Array();
  }

  protected sample(channel: number, startMs: number, points: number): Uint8Array {
    const [signal, codeOf] = [this.screen(channel), this.coder(channel)];
    const stepMs = this.spanMs / points;
    const [widthMs, noise] = this.averaged ? [stepMs, NOISE.averaged] : [0, NOISE.plain];
    const codes = new Uint8ClampedArray(points);
    for (let at = 0; at < points; at++) {
      const ms = startMs + at * stepMs;
      codes[at] = codeOf(signal(ms, ms + widthMs)) + noise * (this.nextNoise() - this.nextNoise());
    }
    return new Uint8Array(codes.buffer);
  }

  protected force(): void {
    if (this.phase === 'armed') this.triggeredAt = this.clock.now();
  }

  protected block(bytes: Uint8Array, digits: number): string {
    return `#${digits}${String(bytes.length).padStart(digits, '0')}${Buffer.from(bytes).toString('latin1')}`;
  }

  protected commands(header: string, [value]: string[]) {
    const [, number, key = ''] = /^CHAN(\d):(.+)$/.exec(header) ?? [];
    if (number) return entryOf(this.channelCommands(Number(number), value), key);
    const { trigger } = this;
    const setChannel = (apply: (channel: number) => unknown) => this.setNumber(value?.slice(4), 1, 4, apply);
    const common: Commands = {
      RUN: () => (this.mode = 'running'),
      STOP: () => (this.mode = 'stopped'),
      SING: () => this.single(),
      ...Object.fromEntries(
        ['TIM:MODE', 'TRIG:MODE', 'TRIG:COUP', 'TRIG:SWE', 'WAV:FORM'].map((name) => [name, () => 0]),
      ),
      'ACQ:TYPE': () => (this.averaged = value === 'HRES'),
      'TRIG:EDGE:SOUR': () => setChannel((channel) => (trigger.channel = channel)),
      'TRIG:EDGE:SOUR?': () => `CHAN${trigger.channel}`,
      'TRIG:EDGE:SLOP': () => (trigger.slope = value ?? ''),
      'TRIG:EDGE:SLOP?': () => trigger.slope,
      'TRIG:EDGE:LEV': () => this.setNumber(value, -1000, 1000, (level) => (trigger.level = level)),
      'TRIG:EDGE:LEV?': () => scientific(trigger.level),
      'WAV:SOUR': () => setChannel((channel) => (this.source = channel)),
    };
    return entryOf({ ...common, ...this.ownCommands(value) }, header);
  }

  private get armedAt(): number {
    return this.toldAt + REARM_MS + Math.max(0, this.spanMs / 2 - this.centreMs);
  }

  private single(): void {
    [this.mode, this.toldAt, this.triggeredAt] = ['single', this.clock.now(), undefined];
    this.lookedUntil = this.armedAt;
    this.input.start();
  }

  private channelCommands(number: number, value: string | undefined): Commands {
    const channel = this.channels[number - 1];
    if (!channel) return {};
    const { probe } = channel;
    return {
      DISP: () => (channel.on = isOn(value)),
      'DISP?': () => String(Number(channel.on)),
      'PROB?': () => scientific(probe),
      SCAL: () => this.setNumber(value, 0.001 * probe, 10 * probe, (scale) => (channel.scale = scale)),
      'SCAL?': () => scientific(channel.scale),
      OFFS: () => {
        const most = probe * (channel.scale / probe < 0.5 ? 2 : 100);
        this.setNumber(value, -most, most, (offset) => (channel.offset = offset));
      },
      'OFFS?': () => scientific(channel.offset),
      COUP: () => (channel.coupling = value ?? ''),
      'COUP?': () => channel.coupling,
      INV: () => 0,
      VERN: () => 0,
    };
  }

  /** AC coupling passes nothing as slow as these signals. */
  private screen(number: number) {
    const { probe = 1, coupling } = this.channels[number - 1] ?? {};
    const socket = this.input.socket(number);
    return (fromMs: number, toMs: number) => (coupling === 'DC' ? probe * socket(fromMs, toMs) : 0);
  }

  private findTrigger(now: number): number | undefined {
    const { channel, level, slope } = this.trigger;
    const signal = this.screen(channel);
    const isPast = (ms: number) => signal(ms, ms) >= level === (slope === 'POS');
    for (; this.lookedUntil + TRIGGER_STEP_MS <= now; this.lookedUntil += TRIGGER_STEP_MS)
      if (!isPast(this.lookedUntil) && isPast(this.lookedUntil + TRIGGER_STEP_MS)) return this.lookedUntil;
    return undefined;
  }

  /** From 0 to 1, by xorshift: a capture needs a million. */
  private nextNoise(): number {
    this.noise ^= this.noise << 13;
    this.noise ^= this.noise >>> 17;
    this.noise ^= this.noise << 5;
    return (this.noise >>> 0) / 2 ** 32;
  }
}

import { sleep, sleepUntil, type Clock } from '../../app/time/clock.ts';
import type { Capture, Oscilloscope, Waveform } from '../../app/waveforms/oscilloscope.ts';
import { deviceFault, type Closable, type Connection } from '../transports/connection.ts';
import { parseNumber, type TextChannel } from '../transports/text-channel.ts';
import type { Examinable } from './driver.ts';
import { signalOn, type ScopeChannel } from './scope-channels.ts';
import { sendSetting } from './scpi-link.ts';

export interface Timebase {
  spanMs: number;
  /** From the trigger to the middle of the screen. */
  centreMs: number;
}

/** A channel's bytes, and what they stand for on the oscilloscope's screen. */
export interface Download {
  codes: Uint8Array;
  stepMs: number;
  voltsOf(code: number): number;
}

/** How one maker's oscilloscopes spell things. */
export interface ScopeDialect {
  name: string;
  identity: RegExp;
  /** The nearest that it has, and no shorter. */
  spanFor(spanMs: number, identity: string): number;
  /** What follows the channels' settings. */
  setUp(timebase: Timebase, capture: Capture, identity: string): string[];
  /** The setting that puts this level in the middle of the screen. */
  offsetFor(centreV: number): number;
  single: string[];
  isArmed(link: TextChannel): Promise<boolean>;
  force: string;
  hasStopped(link: TextChannel): Promise<boolean>;
  download(link: TextChannel, channel: number, leastPoints: number): Promise<Download>;
}

export const SCOPE = 'Oscilloscope';
const MOST_POINTS = 2_000_000;
export const scpiNumber = (value: number): string => String(Number(value.toPrecision(3)));

const DIVISIONS = 8;
const FINEST_V = 0.002;
const BEFORE_TRIGGER = 0.05;
const POLL_MS = 25;
const QUICK_DEADLINE_MS = 3000;
const SLOW_DEADLINE_MS = 30_000;
/** A Keysight marks a hole with 0, and what is off the screen with 1 and 255. A Rigol stops at its ends. */
const [LOWEST_CODE, HIGHEST_CODE] = [2, 254];

/** The last digit of the model's number. */
const channelsOf = (identity: string) => (/^[^,]*,[^,\d]*\d*2(?!\d)/.test(identity) ? 2 : 4);

interface SetUp {
  link: TextChannel;
  capture: Capture;
  spanMs: number;
  /** With the signal's own units for each volt on the screen. */
  inputs: { signal: string; channel: number; perVolt: number }[];
}

export class ScpiScope implements Oscilloscope, Examinable, Closable {
  identity: string | undefined;
  private last: SetUp | undefined;

  constructor(
    private readonly connection: Connection<TextChannel>,
    private readonly dialect: ScopeDialect,
    private readonly channels: ScopeChannel[],
    private readonly clock: Clock,
  ) {}

  examine(): Promise<string> {
    return this.connection.use(QUICK_DEADLINE_MS, (link) => this.identify(link));
  }

  async arm(capture: Capture, signal: AbortSignal): Promise<() => Promise<Record<string, Waveform>>> {
    const { dialect, clock } = this;
    const setUp = await this.connection.use(SLOW_DEADLINE_MS, async (link) => {
      const { last } = this;
      this.last = undefined;
      const ready = last?.link === link && last.capture === capture ? last : await this.setUp(link, capture);
      for (const command of dialect.single) await sendSetting(link, command);
      return (this.last = ready);
    });
    const { spanMs } = setUp;
    // Until it has said that it is armed, "stopped" may be of the capture before, and so of another panel.
    await this.until(setUp, dialect.isArmed, signal, 'It does not arm');
    if (!capture.trigger) await this.on(setUp, QUICK_DEADLINE_MS, (link) => sendSetting(link, dialect.force));
    const earliestEnd = clock.now() + (capture.trigger ? 0 : (1 - BEFORE_TRIGGER) * spanMs);
    return async () => {
      await sleepUntil(clock, earliestEnd, signal);
      await this.until(setUp, dialect.hasStopped, signal, 'It did not trigger. Check its probes, and their scale');
      return this.on(setUp, SLOW_DEADLINE_MS, (link) => this.download(link, setUp));
    };
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  private async identify(link: TextChannel): Promise<string> {
    const identity = (await link.query('*IDN?')).trim().slice(0, 200);
    if (!this.dialect.identity.test(identity))
      throw new Error(`It is not a ${this.dialect.name}: it calls itself "${identity}". Check its address and kind`);
    const missing = this.channels.find(({ channel }) => channel > channelsOf(identity));
    if (missing) throw new Error(`"${identity}" has no channel ${missing.channel}`);
    return (this.identity = identity);
  }

  private async setUp(link: TextChannel, capture: Capture): Promise<SetUp> {
    const { dialect } = this;
    const identity = await this.identify(link);
    const used = this.channels.filter((one) => Object.hasOwn(capture.ranges, signalOn(one)));
    const numbers = Array.from({ length: channelsOf(identity) }, (_, index) => index + 1);
    const isUsed = (number: number) => used.some(({ channel }) => channel === number);
    // Some settings are refused while it is stopped.
    const commands = ['*CLS', ':RUN', ...numbers.map((number) => `:CHAN${number}:DISP ${Number(isUsed(number))}`)];
    const inputs: SetUp['inputs'] = [];
    for (const one of used) {
      const [signal, name] = [signalOn(one), `:CHAN${one.channel}`];
      // It is read and not set, as an oscilloscope may sense its probe.
      const perVolt = one.scale / parseNumber(await link.query(`${name}:PROB?`));
      const { low = 0, high = 0 } = capture.ranges[signal] ?? {};
      const [centreV, spanV] = [(low + high) / 2 / perVolt, Math.abs((high - low) / perVolt)];
      const perDivision = Math.max(spanV / DIVISIONS, Math.abs((FINEST_V * one.scale) / perVolt));
      commands.push(`${name}:COUP DC`, `${name}:INV 0`, `${name}:VERN 1`, `${name}:SCAL ${scpiNumber(perDivision)}`);
      commands.push(`${name}:OFFS ${scpiNumber(dialect.offsetFor(centreV))}`);
      inputs.push({ signal, channel: one.channel, perVolt });
    }
    const spanMs = dialect.spanFor(capture.spanMs / (1 - BEFORE_TRIGGER), identity);
    commands.push(...dialect.setUp({ spanMs, centreMs: (0.5 - BEFORE_TRIGGER) * spanMs }, capture, identity));
    for (const command of [...commands, ...this.triggerFor(capture, inputs)]) await sendSetting(link, command);
    return { link, capture, spanMs, inputs };
  }

  /** One that is to be forced waits for a level that the signal keeps below. */
  private triggerFor({ trigger, ranges }: Capture, inputs: SetUp['inputs']): string[] {
    const source = inputs.find(({ signal }) => signal === (trigger?.signal ?? signal));
    if (!source || inputs.length < Object.keys(ranges).length)
      throw new Error('A signal has no channel in station.yaml');
    const level = (trigger?.level ?? ranges[source.signal]?.high ?? 0) / source.perVolt;
    return [
      ...[':TRIG:MODE EDGE', ':TRIG:COUP DC', ':TRIG:SWE NORM', `:TRIG:EDGE:SOUR CHAN${source.channel}`],
      ...[`:TRIG:EDGE:SLOP ${source.perVolt > 0 ? 'POS' : 'NEG'}`, `:TRIG:EDGE:LEV ${scpiNumber(level)}`],
    ];
  }

  private async download(link: TextChannel, { capture, inputs }: SetUp): Promise<Record<string, Waveform>> {
    const waveforms: Record<string, Waveform> = {};
    for (const { signal, channel, perVolt } of inputs) {
      const { codes, stepMs, voltsOf } = await this.dialect.download(link, channel, capture.leastPoints);
      const levels = Float32Array.from({ length: 256 }, (_, code) => perVolt * voltsOf(code));
      const resolution = Math.abs(perVolt * (voltsOf(1) - voltsOf(0)));
      if (!(codes.length * stepMs >= capture.spanMs && resolution > 0))
        throw new Error(`It gave ${codes.length} points, ${stepMs} ms apart, for a capture of ${capture.spanMs} ms`);
      const values = new Float32Array(codes).map((code) => levels[code] ?? NaN);
      const clipped = codes.some((code) => code < LOWEST_CODE || code > HIGHEST_CODE);
      waveforms[signal] = { stepMs, values, resolution, clipped };
    }
    return waveforms;
  }

  /** After a lost connection, nothing says whose capture it holds. */
  private on<T>(setUp: SetUp, deadlineMs: number, work: (link: TextChannel) => Promise<T>): Promise<T> {
    return this.connection.use(deadlineMs, async (link) => {
      if (link !== setUp.link) throw new Error('The connection was lost. Check its cable and power');
      return work(link);
    });
  }

  private async until(setUp: SetUp, holds: ScopeDialect['isArmed'], signal: AbortSignal, otherwise: string) {
    const deadline = this.clock.now() + setUp.spanMs + QUICK_DEADLINE_MS;
    while (!(await this.on(setUp, QUICK_DEADLINE_MS, holds))) {
      if (this.clock.now() > deadline) throw deviceFault(SCOPE, otherwise);
      await sleep(this.clock, POLL_MS, signal);
    }
  }
}

export async function preambleOn(link: TextChannel) {
  const fields = (await link.query(':WAV:PRE?')).split(',');
  const [, , points = 0, , xIncrement = 0, , , yIncrement = 0, yOrigin = 0, yReference = 0] = fields.map(parseNumber);
  if (fields.length !== 10 || !Number.isInteger(points) || points < 1 || points > MOST_POINTS)
    throw new Error(`It sent "${fields.join().slice(0, 120)}" where a waveform’s preamble belongs`);
  return { points, xIncrement, yIncrement, yOrigin, yReference };
}

export async function samplesOn(link: TextChannel, count: number): Promise<Uint8Array> {
  const codes = await link.queryBlock(':WAV:DATA?', count);
  if (codes.length !== count) throw new Error(`It sent ${codes.length} samples instead of ${count}`);
  return codes;
}

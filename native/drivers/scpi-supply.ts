import type { Supply, SupplySetting } from '../../app/power/fixture.ts';
import { sleep, type Clock } from '../../app/time/clock.ts';
import type { Connection } from '../transports/connection.ts';
import { parseNumber, type TextChannel } from '../transports/text-channel.ts';
import type { Examinable } from './driver.ts';
import { sendSetting } from './scpi-link.ts';

/** How one output of one model spells things. */
export interface Dialect {
  /** What it can give, for `doctor`, where its name does not say. */
  rating?: string;
  /** Sent with the output off. It throws if this output cannot give the setting. */
  configure(setting: SupplySetting): string[];
  /** Queries, and what each must give. */
  readBack(setting: SupplySetting): [query: string, expected: number | boolean | RegExp][];
  measureVolts: string;
  /** Why it holds its output down, if it does, where it can do that while it still says "on". */
  protection?: { query: string; cause(reply: string): string | undefined };
}

export interface SupplyFamily {
  name: string;
  identity: RegExp;
  isOn: string;
  output(on: boolean): string;
  overCurrent: { query: string; tripped(reply: string): boolean };
  dialectOf(identity: string): Dialect;
}

/** Each covers all of its commands, which can take 118 ms apiece. */
const PREPARE_DEADLINE_MS = 15_000;
const QUICK_DEADLINE_MS = 1500;
const SETTLE_POLL_MS = 25;
const SETTLE_POLLS = 40;
const SETTLED_WITHIN = 0.02;
const READ_BACK_TOLERANCE = 0.011;

function parseSwitch(reply: string): boolean {
  const word = reply.trim().toUpperCase();
  if (['ON', '1', 'OFF', '0'].includes(word)) return word === 'ON' || word === '1';
  throw new Error(`It sent "${reply.slice(0, 80)}" where on or off belongs`);
}

function agrees(reply: string, expected: number | boolean | RegExp): boolean {
  if (expected instanceof RegExp) return expected.test(reply);
  if (typeof expected === 'boolean') return parseSwitch(reply) === expected;
  return Math.abs(parseNumber(reply) - expected) <= READ_BACK_TOLERANCE;
}

/** One output of a programmable supply. Outputs of one instrument share its connection. */
export class ScpiSupply implements Supply, Examinable {
  private known: { channel: TextChannel; identity: string; dialect: Dialect } | undefined;

  constructor(
    private readonly connection: Connection<TextChannel>,
    private readonly family: SupplyFamily,
    private readonly maxA: number,
    private readonly clock: Clock,
    readonly toleranceShare?: number,
  ) {}

  get identity(): string | undefined {
    return this.known?.identity.trim();
  }

  examine(): Promise<string> {
    return this.connection.use(QUICK_DEADLINE_MS, async (channel) => {
      const { identity, dialect } = await this.identify(channel);
      return dialect.rating ? `${identity}. ${dialect.rating}` : identity;
    });
  }

  prepare(wanted: SupplySetting): Promise<void> {
    const setting = { ...wanted, limitA: Math.min(wanted.limitA, this.maxA) };
    const { family } = this;
    return this.connection.use(PREPARE_DEADLINE_MS, async (channel) => {
      const { dialect } = this.known?.channel === channel ? this.known : await this.identify(channel);
      const commands = dialect.configure(setting);
      const flaw = () => this.flaw(channel, dialect, setting);
      // It is read back for every panel, as anyone can turn a knob. It is set only when it differs.
      if (parseSwitch(await channel.query(family.isOn)) && !(await flaw())) return;
      for (const command of ['*CLS', family.output(false), ...commands]) await sendSetting(channel, command);
      const remaining = await flaw();
      if (remaining) throw new Error(remaining);
      await sendSetting(channel, family.output(true));
      await this.settle(channel, dialect, setting.volts);
    });
  }

  /** The last resort when a switch fails, so it tries again on a new connection. */
  async off(): Promise<void> {
    const attempt = () =>
      this.connection.use(QUICK_DEADLINE_MS, async (channel) => {
        await channel.send(this.family.output(false));
        if (parseSwitch(await channel.query(this.family.isOn))) throw new Error('Its output stayed on');
      });
    await attempt().catch(attempt);
  }

  trippedOnCurrent(): Promise<boolean> {
    const { query, tripped } = this.family.overCurrent;
    return this.connection.use(QUICK_DEADLINE_MS, async (channel) => tripped(await channel.query(query)));
  }

  private async identify(channel: TextChannel) {
    const identity = await channel.query('*IDN?');
    if (this.family.identity.test(identity))
      return (this.known = { channel, identity, dialect: this.family.dialectOf(identity) });
    throw new Error(
      `It is not a ${this.family.name}: it calls itself "${identity.slice(0, 80)}". Check its address in station.yaml`,
    );
  }

  private async flaw(channel: TextChannel, dialect: Dialect, setting: SupplySetting): Promise<string | undefined> {
    const cause = dialect.protection?.cause(await channel.query(dialect.protection.query));
    if (cause) return `Its protection has tripped: ${cause}`;
    for (const [query, expected] of dialect.readBack(setting)) {
      const reply = await channel.query(query);
      if (!agrees(reply, expected)) return `${query} reads back ${reply} instead of ${expected}`;
    }
    return undefined;
  }

  private async settle(channel: TextChannel, dialect: Dialect, volts: number): Promise<void> {
    let measured = NaN;
    for (let polls = 0; polls < SETTLE_POLLS; polls++) {
      measured = parseNumber((await channel.query(dialect.measureVolts)).split(',')[0] ?? '');
      if (Math.abs(measured - volts) <= SETTLED_WITHIN * volts) return;
      await sleep(this.clock, SETTLE_POLL_MS);
    }
    throw new Error(`Its output stays at ${measured} V instead of ${volts} V. Look for a short before the load switch`);
  }
}

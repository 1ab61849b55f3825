import type { Supply, SupplySetting } from '../../app/power/fixture.ts';
import { sleep, type Clock } from '../../app/time/clock.ts';
import type { Connection } from '../transports/connection.ts';
import { parseNumber, type TextChannel } from '../transports/text-channel.ts';
import type { Examinable } from './driver.ts';

/** How one family of supplies spells things. */
export interface Dialect {
  name: string;
  identity: RegExp;
  /** Sent with the output off. */
  configure(setting: SupplySetting): string[];
  /** Queries, and what each must give. */
  readBack(setting: SupplySetting): [query: string, expected: number | boolean][];
  output(on: boolean): string;
  isOn: string;
  measureVolts: string;
  overCurrent: { query: string; tripped(reply: string): boolean };
}

/** Each covers all of its commands, which can take 118 ms apiece. */
const PREPARE_DEADLINE_MS = 8000;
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

/** One output of a programmable supply. Outputs of one instrument share its connection. */
export class ScpiSupply implements Supply, Examinable {
  constructor(
    private readonly connection: Connection<TextChannel>,
    private readonly dialect: Dialect,
    private readonly maxA: number,
    private readonly clock: Clock,
  ) {}

  examine(): Promise<string> {
    return this.connection.use(QUICK_DEADLINE_MS, (channel) => this.checkIdentity(channel));
  }

  prepare(wanted: SupplySetting): Promise<void> {
    const setting = { ...wanted, limitA: Math.min(wanted.limitA, this.maxA) };
    return this.connection.use(PREPARE_DEADLINE_MS, async (channel) => {
      // It is read back for every panel, as anyone can turn a knob. It is set only when it differs.
      if (parseSwitch(await channel.query(this.dialect.isOn)) && !(await this.mismatch(channel, setting))) return;
      await this.checkIdentity(channel);
      for (const command of ['*CLS', this.dialect.output(false), ...this.dialect.configure(setting)])
        await channel.send(command);
      await this.checkErrorQueue(channel);
      const mismatch = await this.mismatch(channel, setting);
      if (mismatch) throw new Error(mismatch);
      await channel.send(this.dialect.output(true));
      await this.checkErrorQueue(channel);
      await this.settle(channel, setting.volts);
    });
  }

  /** The last resort when a switch fails, so it tries again on a new connection. */
  async off(): Promise<void> {
    const attempt = () =>
      this.connection.use(QUICK_DEADLINE_MS, async (channel) => {
        await channel.send(this.dialect.output(false));
        if (parseSwitch(await channel.query(this.dialect.isOn))) throw new Error('Its output stayed on');
      });
    await attempt().catch(attempt);
  }

  trippedOnCurrent(): Promise<boolean> {
    const { query, tripped } = this.dialect.overCurrent;
    return this.connection.use(QUICK_DEADLINE_MS, async (channel) => tripped(await channel.query(query)));
  }

  private async checkIdentity(channel: TextChannel): Promise<string> {
    const identity = await channel.query('*IDN?');
    if (this.dialect.identity.test(identity)) return identity;
    throw new Error(
      `It is not a ${this.dialect.name}: it calls itself "${identity.slice(0, 80)}". Check its address in station.yaml`,
    );
  }

  private async mismatch(channel: TextChannel, setting: SupplySetting): Promise<string | undefined> {
    for (const [query, expected] of this.dialect.readBack(setting)) {
      const reply = await channel.query(query);
      const agrees =
        typeof expected === 'boolean'
          ? parseSwitch(reply) === expected
          : Math.abs(parseNumber(reply) - expected) <= READ_BACK_TOLERANCE;
      if (!agrees) return `${query} reads back ${reply} instead of ${expected}`;
    }
    return undefined;
  }

  /** Setters send no reply, so this is the only sign of a refused one. The text of "no error" varies; its code does not. */
  private async checkErrorQueue(channel: TextChannel): Promise<void> {
    const entry = await channel.query('SYST:ERR?');
    if (!/^\s*\+?0(,|\s|$)/.test(entry)) throw new Error(`It refused a setting: ${entry.slice(0, 120)}`);
  }

  private async settle(channel: TextChannel, volts: number): Promise<void> {
    let measured = NaN;
    for (let polls = 0; polls < SETTLE_POLLS; polls++) {
      measured = parseNumber((await channel.query(this.dialect.measureVolts)).split(',')[0] ?? '');
      if (Math.abs(measured - volts) <= SETTLED_WITHIN * volts) return;
      await sleep(this.clock, SETTLE_POLL_MS);
    }
    throw new Error(`Its output stays at ${measured} V instead of ${volts} V. Look for a short before the load switch`);
  }
}

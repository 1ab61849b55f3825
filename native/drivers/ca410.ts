import { entryOf, shortText } from '../../app/files/schema-parts.ts';
import { DARK_BELOW_LV, type Light, type Probe } from '../../app/optics/probe.ts';
import { StationFault } from '../../app/text/errors.ts';
import { sleep, withDeadline, type Clock } from '../../app/time/clock.ts';
import { SimCa410 } from '../sim-devices/ca410.ts';
import { Connection } from '../transports/connection.ts';
import { TextChannel } from '../transports/text-channel.ts';
import type { Transports } from '../transports/transports.ts';
import { numberAt, parseReply, ProbeError, readingIn, type Ca410Reading, type Ca410Reply } from './ca410-reply.ts';
import { defineDriver } from './driver.ts';

const PORT = { baudRate: 38_400, dataBits: 7, parity: 'even', stopBits: 2, rtscts: true } as const;
const DEADLINE_MS = { query: 1500, zero: 20_000, measure: 30_000, whole: 120_000 };
const MODE = { colourAndFlicker: 'MMS,0', colour: 'MMS,1' };
/** Auto speed, x y Lv, FMA, the factory's calibration channel, cd/m². */
const SET_UP = ['FSC,3', 'MDS,0', 'FMS,0', 'MCH,0', 'LUS,1'];
/** As public drivers pause after switching it to remote. */
const REMOTE_PAUSE_MS = 100;
/** In cd/m², from a summary of the maker's catalogue. Any other probe is left to say so itself. */
const FLOORS_LV = {
  'CA-VP427A': 0.0003,
  'CA-VP410A': 0.0003,
  'CA-P427': 0.001,
  'CA-P410': 0.002,
  'CA-P427H': 0.01,
  'CA-P410H': 0.1,
};
const ZEROED = 2;
const CANDELAS = 1;

/** What the probe on one connection has been told. A new connection starts from nothing. */
class Link extends TextChannel {
  frameHz: number | undefined;
  mode: string | undefined;
  wantsZero = false;
}

/** A Konica Minolta CA-410. */
export class Ca410 implements Probe {
  identity: string | undefined;
  floorLv: number | undefined;
  private readonly connection: Connection<Link>;
  private frameHz = 60;

  constructor(
    path: string,
    transports: Transports,
    private readonly clock: Clock,
  ) {
    this.connection = new Connection(
      'Probe',
      async () => new Link(await transports.serial({ path, ...PORT }), '\r'),
      clock,
    );
  }

  examine(): Promise<string> {
    return this.connection.use(DEADLINE_MS.whole, async (link) => {
      const identity = await this.checkIdentity(link);
      return `${identity}, ${numberAt(await this.ask(link, 'STR,23'), 1) === ZEROED ? 'zeroed' : 'to be zeroed before its next reading'}`;
    });
  }

  prepare(frameHz: number): Promise<void> {
    this.frameHz = frameHz;
    return this.connection.use(DEADLINE_MS.whole, (link) => this.setUp(link));
  }

  async light(): Promise<Light> {
    const { x, y, lv, flags } = await this.measure(MODE.colour);
    return { x, y, lv, ...(flags.belowRange && { belowRange: true }) };
  }

  /** With the colour too, since only the luminance shows that the probe is capped. */
  async flicker(): Promise<{ percent: number; lv: number }> {
    const { flickerPercent, lv, flags } = await this.measure(MODE.colourAndFlicker);
    // Its figure then means nothing, and would look like a perfect Vcom.
    if (flags.noPeriodicity && lv >= DARK_BELOW_LV) throw new StationFault('fault.probe-no-period');
    return { percent: flickerPercent, lv };
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  private measure(mode: string): Promise<Ca410Reading> {
    return this.connection.use(DEADLINE_MS.whole, async (link) => {
      const read = async () => {
        await this.setUp(link);
        if (link.mode !== mode) await this.ask(link, mode);
        link.mode = mode;
        return this.ask(link, 'MES,1', DEADLINE_MS.measure);
      };
      let reply = await read().catch((error: unknown) => {
        // ER10 is also how a probe that has restarted says that it is not zeroed.
        if (!(error instanceof ProbeError && error.code === 'ER10')) throw error;
        link.frameHz = link.mode = undefined;
        return read();
      });
      // A zero that has drifted spoils a dark reading most, so it is taken again.
      link.wantsZero = reply.flags.temperatureShifted;
      if (link.wantsZero) reply = await read();
      return readingIn(reply);
    });
  }

  private async setUp(link: Link): Promise<void> {
    const { frameHz } = this;
    if (link.frameHz !== frameHz) {
      await this.checkIdentity(link);
      await this.ask(link, 'COM,1').finally(() => sleep(this.clock, REMOTE_PAUSE_MS));
      for (const command of [...SET_UP, `SCS,4,${frameHz.toFixed(2)}`]) await this.ask(link, command);
      // Foot-lamberts would read 3.4 times too low.
      if (numberAt(await this.ask(link, 'STR,6'), 1) !== CANDELAS) throw new Error('It will not report cd/m²');
      link.wantsZero = numberAt(await this.ask(link, 'STR,23'), 1) !== ZEROED;
      link.frameHz = frameHz;
    }
    if (link.wantsZero) await this.ask(link, 'ZRC', DEADLINE_MS.zero);
    link.wantsZero = false;
  }

  private async checkIdentity(link: Link): Promise<string> {
    const [, product, , model, firmware, serial] = (await this.ask(link, 'IDO,0,1')).fields;
    if (product !== 'CA-410') throw new Error(`It is not a CA-410: it calls itself "${product}"`);
    this.identity = `Konica Minolta,${product} ${model},${serial},${firmware}`;
    this.floorLv = entryOf(FLOORS_LV, model ?? '');
    return `${model}, serial ${serial}${this.floorLv ? `, good from ${this.floorLv} cd/m²` : ''}`;
  }

  private async ask(link: Link, command: string, deadlineMs = DEADLINE_MS.query): Promise<Ca410Reply> {
    const late = () => new Error(`It did not answer ${command} within ${deadlineMs / 1000} s. Check its cable`);
    return parseReply(await withDeadline(this.clock, deadlineMs, link.query(command), late));
  }
}

export const ca410 = defineDriver('probe', {
  kind: 'ca410',
  keys: { serialPort: shortText },
  name: 'CA-410',
  open: ({ serialPort }, { transports, clock }) => new Ca410(serialPort, transports, clock),
  simulate({ serialPort }, { instruments }, view) {
    const device = new SimCa410(view);
    instruments.set(serialPort, { port: 'probe', device, commandEnd: '\r' });
    return device;
  },
});

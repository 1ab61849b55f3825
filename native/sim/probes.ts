// What an oscilloscope's probes see on the simulated bench. All shapes are assumed.
import { entryOf } from '../../app/files/schema-parts.ts';
import { CENTRE } from '../../app/optics/points.ts';
import { converterRailOf } from '../../app/profiles/profile.ts';
import type { Clock } from '../../app/time/clock.ts';
import { ignore } from '../../app/time/concurrency.ts';
import type { ProbedBench } from '../sim-devices/twins.ts';
import type { Connector } from './connector.ts';
import type { SimRail } from './rail.ts';
import { ownValue } from './unit.ts';

type Signal = (fromMs: number, toMs: number) => number;

/** The bench from one change until the next. */
interface Moment {
  at: number;
  rails: Record<string, { closedAt: number; volts: number; amps: number }>;
  litAt: number;
  /** The glass goes from `from` to `share` of white's light, starting at `movedAt`. */
  glass: { from: number; share: number; movedAt: number; timeConstantMs: number };
  /** The backlight is at its brightest for `duty` of each period, and at `floor` of that for the rest. */
  lamp: { level: number; periodMs: number; duty: number; floor: number };
}

const PHOTODIODE = { whiteV: 2, darkV: 0.003 };
const CURRENT_PROBE_ZERO_A = 0.04;
const RIPPLE = { goodV: 0.06, badV: 1.5, perMs: 2 * Math.PI * 0.1 };
const SOURCE_OHMS = 0.15;
const RUSH_EDGE_MS = 0.47;
/** The T-CON's converters start after the edge, and draw this share of the rush, whatever the edge. */
const SOFT_START = { afterMs: 6, lastsMs: 4, share: 0.85 };
const INRUSH_MS = 6;
/** A plant's light box is dimmed by PWM, and lamps ripple. */
const OTHER_LAMPS = {
  'light-box': { periodMs: 1000 / 240, duty: 0.8, floor: 0 },
  inverter: { periodMs: 1000 / 150, duty: 0.5, floor: 0.9 },
};

const hump = (ms: number, lastsMs: number) => (ms > 0 && ms < lastsMs ? Math.sin((Math.PI * ms) / lastsMs) : 0);

const glassAt = ({ from, share, movedAt, timeConstantMs }: Moment['glass'], ms: number) =>
  share + (from - share) * Math.exp((movedAt - ms) / timeConstantMs);

function lampDuring({ level, periodMs, duty, floor }: Moment['lamp'], fromMs: number, toMs: number): number {
  const brightUntil = (ms: number) => Math.floor(ms / periodMs) * duty + Math.min(duty, (ms / periodMs) % 1);
  const until = Math.max(toMs, fromMs + 1e-4);
  return level * (floor + ((1 - floor) * periodMs * (brightUntil(until) - brightUntil(fromMs))) / (until - fromMs));
}

export class SimProbes implements ProbedBench {
  private moments: Moment[] = [];

  constructor(
    private readonly clock: Clock,
    private readonly connector: () => Connector,
    private readonly rails: () => Record<string, SimRail>,
  ) {}

  start(): void {
    this.moments = [];
    this.note();
    this.connector().onChange = () => this.note();
  }

  stop(): void {
    this.connector().onChange = ignore;
  }

  signal(name: string): Signal {
    const [, rail = '', quantity] = /^(.+)-(volts|amps)$/.exec(name) ?? [];
    const seen = quantity === 'volts' ? this.volts(rail) : quantity === 'amps' ? this.amps(rail) : this.light();
    const { moments } = this;
    let index = 0;
    return (fromMs, toMs) => {
      while (index > 0 && (moments[index]?.at ?? 0) > fromMs) index--;
      while ((moments[index + 1]?.at ?? Infinity) <= fromMs) index++;
      const moment = moments[index];
      return moment ? seen(moment, fromMs, toMs) : 0;
    };
  }

  private edgeMs(rail: string): number {
    return (entryOf(this.rails(), rail)?.edges.riseMs ?? 0) / 0.8;
  }

  private surge(rail: string): (moment: Moment, sinceMs: number, ms: number) => number {
    const { unit, logicRail } = this.connector().panel;
    if (rail === converterRailOf(unit.profile)) {
      const inrushA = ownValue(unit, 'backlight-inrush', 0);
      return ({ litAt }, _sinceMs, ms) => inrushA * hump(ms - litAt, INRUSH_MS);
    }
    const [rushA, edgeMs] = [rail === logicRail ? ownValue(unit, 'rush-current', 0) : 0, this.edgeMs(rail)];
    const chargingA = (rushA * RUSH_EDGE_MS) / (0.8 * edgeMs);
    return (_moment, sinceMs) =>
      chargingA * hump(sinceMs, edgeMs) +
      SOFT_START.share * rushA * hump(sinceMs - edgeMs - SOFT_START.afterMs, SOFT_START.lastsMs);
  }

  private volts(rail: string) {
    const [edgeMs, surge] = [this.edgeMs(rail), this.surge(rail)];
    const rippleV = this.connector().panel.unit.fault === 'supply-ripple' ? RIPPLE.badV : RIPPLE.goodV;
    return (moment: Moment, ms: number) => {
      const closed = moment.rails[rail];
      if (!closed) return 0;
      const sinceMs = ms - closed.closedAt;
      const steadyV =
        closed.volts - SOURCE_OHMS * surge(moment, sinceMs, ms) + (rippleV / 2) * Math.sin(RIPPLE.perMs * ms);
      return Math.min(1, sinceMs / edgeMs) * steadyV;
    };
  }

  private amps(rail: string) {
    const [edgeMs, surge] = [this.edgeMs(rail), this.surge(rail)];
    const isOff = this.connector().panel.unit.fault === 'current-probe-off';
    return (moment: Moment, ms: number) => {
      const closed = moment.rails[rail];
      if (!closed || isOff) return CURRENT_PROBE_ZERO_A;
      const sinceMs = ms - closed.closedAt;
      return CURRENT_PROBE_ZERO_A + Math.max(Math.min(1, sinceMs / edgeMs) * closed.amps, surge(moment, sinceMs, ms));
    };
  }

  private light() {
    const whiteV = this.connector().panel.unit.fault === 'photodiode-off' ? 0 : PHOTODIODE.whiteV;
    return ({ glass, lamp }: Moment, fromMs: number, toMs: number) =>
      PHOTODIODE.darkV + whiteV * glassAt(glass, (fromMs + toMs) / 2) * lampDuring(lamp, fromMs, toMs);
  }

  private note(): void {
    const { panel, optics } = this.connector();
    const [at, before] = [this.clock.now(), this.moments.at(-1)];
    const rails = Object.entries(this.rails()).flatMap(([name, { closed }]) => {
      if (!closed) return [];
      const closedAt = before ? (before.rails[name]?.closedAt ?? at) : -Infinity;
      return [[name, { closedAt, volts: panel.volts.get(name) ?? 0, amps: panel.ampsFrom(name) }] as const];
    });
    const litAt = !panel.lit ? Infinity : before ? Math.min(before.litAt, at) : -Infinity;
    const glass = this.glassAfter(before?.glass, optics.shareAt(CENTRE), at);
    this.moments.push({ at, rails: Object.fromEntries(rails), litAt, glass, lamp: this.lamp() });
  }

  /** Rising is the slower way, and dark levels are slower than bright ones. Over even steps of grey, those cancel. */
  private glassAfter(before: Moment['glass'] | undefined, share: number, at: number): Moment['glass'] {
    if (before?.share === share) return before;
    const from = before ? glassAt(before, at) : share;
    const meanLevel = (from ** (1 / 2.2) + share ** (1 / 2.2)) / 2;
    const timeMs =
      ownValue(this.connector().panel.unit, 'response-time', 8) * (share > from ? 1.2 : 0.8) * (1.3 - 0.6 * meanLevel);
    return { from, share, movedAt: at, timeConstantMs: timeMs / Math.log(9) };
  }

  private lamp(): Moment['lamp'] {
    const { unit, pwm, drive, lit } = this.connector().panel;
    const { backlight, limits } = unit.profile;
    if (backlight.kind !== 'converter') return { level: drive, ...OTHER_LAMPS[backlight.kind] };
    const hz = limits['dimming-frequency']?.typ ?? pwm?.hz ?? backlight.pwmHz.typ;
    return { level: Number(lit), periodMs: 1000 / hz, duty: drive, floor: 0 };
  }
}

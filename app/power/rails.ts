import { converterOf, type Profile } from '../profiles/profile.ts';
import type { RailVolts } from '../limits/sourced.ts';
import { PanelFault, StationFault } from '../text/errors.ts';
import type { Rail, Reading, SupplySetting } from './fixture.ts';

/** What a panel asks of one rail. */
export interface RailDemand {
  rail: Rail;
  volts: RailVolts;
  tripA: number;
  /** The most that a good panel draws. */
  loadA: number;
  /** Below this nothing is connected. */
  contactA: number;
  /** Below this the rail has collapsed. */
  floorV: number;
  /** The longest that it may stay below its minimum. */
  dipMs: number;
}

export const RAIL_NAMES: Record<Rail, string> = { vcc: 'Vcc', vbl: 'VBL' };

/** Assumed: well above a meter's offset, and well below any panel's idle current. */
const CONTACT_A = 0.01;

/** Vcc first. */
export function railDemands(profile: Profile): [RailDemand, ...RailDemand[]] {
  const demand = (rail: Rail, { volts, tripA }: Pick<Profile['vcc'], 'volts' | 'tripA'>, names: RegExp): RailDemand => {
    const limits = Object.entries(profile.limits).flatMap(([name, limit]) => (names.test(name) ? [limit] : []));
    const maxima = limits.flatMap(({ max }) => max || []);
    const loadA = maxima.length > 0 ? Math.max(...maxima) : tripA.value;
    return {
      rail,
      volts,
      tripA: tripA.value,
      loadA,
      contactA: Math.min(CONTACT_A, ...limits.map(({ min, typ }) => (min || typ || Infinity) / 10)),
      dipMs: rail === 'vcc' ? profile.vcc.dip.maxMs : 0,
      floorV: Math.min(volts.min, profile.vcc.dip.fraction * volts.typ),
    };
  };
  const converter = converterOf(profile);
  return [demand('vcc', profile.vcc, /^icc-/), ...(converter ? [demand('vbl', converter, /^backlight-current$/)] : [])];
}

/** The supply's own limit sits just above the trip, so that the station sees a short before the supply hides it. */
export const supplySetting = ({ volts, tripA }: RailDemand): SupplySetting => ({
  volts: volts.typ,
  limitA: tripA * 1.1,
  protectV: volts.max,
});

export const shortOn = (rail: Rail, amps: number): PanelFault =>
  new PanelFault('panel.short', { rail: RAIL_NAMES[rail], amps: amps.toFixed(2) });

export class NoContact extends PanelFault {
  constructor(readonly rail: Rail) {
    super('panel.no-contact', { rail: RAIL_NAMES[rail] });
  }
}

export class RailFault extends StationFault {
  constructor(
    readonly demand: RailDemand,
    volts: number,
  ) {
    const { min, max } = demand.volts;
    super('fault.rail', { rail: RAIL_NAMES[demand.rail], volts: volts.toFixed(2), min, max });
  }
}

/** Why a live rail must go down at once, if it must. */
export function railEmergency(demand: RailDemand, { volts, amps }: Reading): PanelFault | RailFault | undefined {
  // A supply in current limit shows a short as a collapsed voltage at a current that no good panel draws.
  if (amps > demand.tripA || (volts < demand.floorV && amps > demand.loadA)) return shortOn(demand.rail, amps);
  return volts >= demand.floorV && volts <= demand.volts.max ? undefined : new RailFault(demand, volts);
}

const OVERLOAD = 1.25;
const OVERLOAD_MS = 200;
/** Long enough for a rail that has been cut to show as that. */
export const NO_CONTACT_MS = 200;

/** Catches a rail that is wrong for too long, though never so wrong as to be an emergency. */
export class RailEndurance {
  private lowSince: number | undefined;
  private heavySince: number | undefined;
  private idleSince: number | undefined;

  constructor(private readonly demand: RailDemand) {}

  /** The latest current was none at all. */
  get idle(): boolean {
    return this.idleSince !== undefined;
  }

  judgeContact(now: number, amps: number): NoContact | undefined {
    this.idleSince = amps < this.demand.contactA ? (this.idleSince ?? now) : undefined;
    return now - (this.idleSince ?? now) >= NO_CONTACT_MS ? new NoContact(this.demand.rail) : undefined;
  }

  /** `volts` is undefined when it was not read. */
  judge(now: number, amps: number, volts: number | undefined): PanelFault | RailFault | undefined {
    const { demand } = this;
    this.heavySince = amps > OVERLOAD * demand.loadA ? (this.heavySince ?? now) : undefined;
    if (now - (this.heavySince ?? now) > OVERLOAD_MS)
      return new PanelFault('panel.overload', { rail: RAIL_NAMES[demand.rail], amps: amps.toFixed(2) });
    if (volts === undefined) return undefined;
    this.lowSince = volts < demand.volts.min ? (this.lowSince ?? now) : undefined;
    return now - (this.lowSince ?? now) > demand.dipMs ? new RailFault(demand, volts) : undefined;
  }
}

import { entryOf } from '../files/schema-parts.ts';
import { isRail, limitsOnRail, logicRailOf, type Profile } from '../profiles/profile.ts';
import type { RailVolts } from '../profiles/rails.ts';
import { orderOf } from '../profiles/sequence.ts';
import { PanelFault, StationFault } from '../text/errors.ts';
import { railLabel } from '../text/rail-label.ts';
import type { Reading, SupplySetting } from './fixture.ts';

/** What a panel asks of one rail. */
export interface RailDemand {
  rail: string;
  volts: RailVolts;
  tripA: number;
  /** The most that a good panel draws. */
  loadA: number;
  /** Below this nothing is connected. */
  contactA: number;
  /** A meter that shows more behind an open switch is stuck. */
  idleA: number;
  /** Below this, without its sign, the rail has collapsed. */
  floorV: number;
  /** The longest that it may stay below its minimum. */
  dipMs: number;
}

/** Assumed: well above a meter's offset, and well below any panel's idle current. */
const CONTACT_A = 0.01;
/** Far above an INA226's offset on any shunt that fits a panel. */
const MOST_IDLE_A = 0.05;
/** Assumed, for a sheet that gives no dip. */
const COLLAPSED_BELOW = 0.85;

/** The range without its sign, nearest to zero first. */
export const spanOfVolts = ({ min, max }: RailVolts) => ({ least: min > 0 ? min : -max, most: min > 0 ? max : -min });

const sizeOf = ({ volts }: RailDemand, reading: number) => Math.sign(volts.typ) * reading;

export const ampsText = (amps: number): string => (Math.abs(amps) < 0.01 ? amps.toPrecision(2) : amps.toFixed(2));

export function demandOf(profile: Profile, rail: string): RailDemand {
  const spec = entryOf(profile.rails, rail);
  if (!spec) throw new Error(`${profile.model} has no rail ${rail}`);
  const { volts, tripA, dip } = spec;
  const limits = limitsOnRail(profile, rail, 'current').flatMap((name) => profile.limits[name] ?? []);
  const maxima = limits.flatMap(({ max }) => max || []);
  const leastA = Math.min(
    tripA.value,
    ...limits.map(({ min, typ, max }) => [min, typ, max && 2 * max].find((amps) => amps && amps > 0) ?? Infinity),
  );
  const fraction = (dip ?? profile.rails[logicRailOf(profile)]?.dip)?.fraction ?? COLLAPSED_BELOW;
  return {
    rail,
    volts,
    tripA: tripA.value,
    loadA: maxima.length > 0 ? Math.max(...maxima) : tripA.value,
    contactA: Math.min(CONTACT_A, leastA / 10),
    idleA: Math.min(MOST_IDLE_A, leastA / 2),
    dipMs: dip?.maxMs ?? 0,
    floorV: Math.min(spanOfVolts(volts).least, fraction * Math.abs(volts.typ)),
  };
}

/** As they come up. */
export const railDemands = (profile: Profile): RailDemand[] =>
  orderOf(profile.sequence, true).flatMap((name) => (isRail(profile, name) ? demandOf(profile, name) : []));

/** A supply's protection is coarse, and would trip by itself any nearer to its setting. */
const PROTECTS_ABOVE = 1.03;

/** The supply's own limit sits just above the trip, so that the station sees a short before the supply hides it. */
export function supplySetting({ volts, tripA }: RailDemand, otherV?: number): SupplySetting {
  const { most } = spanOfVolts(volts);
  const clearV = Math.min(PROTECTS_ABOVE * (otherV ?? 0), Math.abs(volts.absoluteMax ?? most));
  return { volts: otherV ?? Math.abs(volts.typ), limitA: tripA * 1.1, protectV: Math.max(most, clearV) };
}

export const shortOn = (rail: string, amps: number): PanelFault =>
  new PanelFault('panel.short', { rail: railLabel(rail), amps: ampsText(amps) });

export class NoContact extends PanelFault {
  constructor(readonly rail: string) {
    super('panel.no-contact', { rail: railLabel(rail) });
  }
}

export class RailFault extends StationFault {
  constructor(
    readonly demand: RailDemand,
    volts: number,
  ) {
    const { min, max } = demand.volts;
    super('fault.rail', { rail: railLabel(demand.rail), volts: volts.toFixed(2), min, max });
  }
}

/** Why a live rail must go down at once, if it must. */
export function railEmergency(demand: RailDemand, { volts, amps }: Reading): PanelFault | RailFault | undefined {
  const size = sizeOf(demand, volts);
  // A supply in current limit shows a short as a collapsed voltage at a current that no good panel draws.
  if (amps > demand.tripA || (size < demand.floorV && amps > demand.loadA)) return shortOn(demand.rail, amps);
  return size >= demand.floorV && size <= spanOfVolts(demand.volts).most ? undefined : new RailFault(demand, volts);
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
      return new PanelFault('panel.overload', { rail: railLabel(demand.rail), amps: ampsText(amps) });
    if (volts === undefined) return undefined;
    this.lowSince = sizeOf(demand, volts) < spanOfVolts(demand.volts).least ? (this.lowSince ?? now) : undefined;
    return now - (this.lowSince ?? now) > demand.dipMs ? new RailFault(demand, volts) : undefined;
  }
}

import { judge, MUST_BE_NONE, MUST_BE_TRUE, type Measurement } from '../limits/measurement.ts';
import type { RailReading } from '../power/panel-access.ts';
import { converterRailOf, hasErrorPin, limitsOnRail, nameAt, panelRailsOf } from '../profiles/profile.ts';
import type { StepContext } from './context.ts';
import { readRail, recordRail } from './rail-readings.ts';

const AGEING = 'ageing';

const isBounded = ({ min, max }: Measurement) => min !== null || max !== null;
const spareOf = ({ value, min, max }: Measurement) =>
  Math.min((value ?? -Infinity) - (min ?? -Infinity), (max ?? Infinity) - (value ?? Infinity));

/** Judges an ageing panel's every reading, and keeps the one of each kind that came closest to its limits. */
export class AgeingReadings {
  readonly rails: string[];
  private readonly closest = new Map<string, Measurement>();
  private readonly hasLock: boolean;

  constructor(
    private readonly context: StepContext,
    private readonly isInChamber: boolean,
    earlier: readonly Measurement[],
  ) {
    const { profile, run } = context;
    this.rails = [...panelRailsOf(profile), ...[converterRailOf(profile) ?? []].flat()];
    this.hasLock = profile.recipes[run.recipe]?.some(({ type }) => type === 'link-lock') ?? false;
    // One that did not pass was the doing of whatever cut its run short, or there would be nothing to resume.
    const worst = earlier.filter(({ name, outcome }) => name.startsWith(nameAt(AGEING, '')) && outcome === 'pass');
    for (const measurement of worst) this.closest.set(measurement.name, measurement);
    context.revise(worst);
  }

  /** The limits by which its current has been judged, on one pattern or another. */
  mostAmps(rail: string): number[] {
    const names = limitsOnRail(this.context.profile, rail, 'current');
    return [...new Set(names.flatMap((name) => this.closest.get(nameAt(AGEING, name))?.max ?? []))];
  }

  get arePassing(): boolean {
    return [...this.closest.values()].every(({ outcome }) => outcome === 'pass');
  }

  /** With no `pattern`, another slot has the display, and the currents are only logged. */
  async take(pattern: string | undefined): Promise<Record<string, RailReading>> {
    const { context } = this;
    const { panel, profile } = context;
    const readings: Record<string, RailReading> = {};
    for (const rail of this.rails) {
      const reading = (readings[rail] = await readRail(context, rail));
      // Local dimming may lower the backlight on any other picture.
      const isJudged = pattern !== undefined && (rail !== converterRailOf(profile) || pattern === 'white');
      if (isJudged) recordRail({ ...context, record: (one) => this.keep(this.asAged(one)) }, rail, pattern, reading);
    }
    if (this.hasLock) this.keep(judge('link-locked', Number(await panel.signOfLife('linkLocked')), MUST_BE_TRUE));
    if (hasErrorPin(profile)) this.keep(judge('backlight-error', Number(await panel.backlightError()), MUST_BE_NONE));
    if (profile.backlight.kind === 'inverter')
      this.keep(judge('lamp-detect', Number(await panel.signOfLife('lampLit')), MUST_BE_TRUE));
    return readings;
  }

  /** The sheets give their currents at room temperature. */
  private asAged(measurement: Measurement): Measurement {
    return this.isInChamber && measurement.unit !== 'V'
      ? { ...measurement, assumed: true, assumedBounds: 'both' }
      : measurement;
  }

  private keep(reading: Measurement): void {
    const measurement = { ...reading, name: nameAt(AGEING, reading.name) };
    const rival = this.closest.get(measurement.name);
    const isCloser = !rival || (rival.outcome === 'pass' && !(spareOf(measurement) >= spareOf(rival)));
    if (!isCloser || (!isBounded(measurement) && measurement.outcome === 'pass')) return;
    this.closest.set(measurement.name, measurement);
    this.context.revise([measurement]);
  }
}

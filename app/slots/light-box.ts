import type { Settings } from '../config/settings.ts';
import { isFitted } from '../config/station-config.ts';
import type { Borrowed } from '../engine/borrowed.ts';
import type { Memory } from '../memory/memory.ts';
import { bareLuminanceAt, type LightBoxReference, type PointReading } from '../optics/light-box-reference.ts';
import { FIVE_POINTS, samePoint } from '../optics/points.ts';
import type { Probe } from '../optics/probe.ts';
import type { Point } from '../patterns/pattern.ts';
import type { PowerController } from '../power/controller.ts';
import type { Operator } from '../prompts/prompt.ts';
import { parseTypedNumber } from '../prompts/typed-number.ts';
import { isoInstant } from '../shifts/schedule.ts';
import { allNeedsOf } from '../steps/list.ts';
import { Refusal, StationFault } from '../text/errors.ts';
import type { Clock } from '../time/clock.ts';
import { untilAborted } from '../time/concurrency.ts';
import type { Simulation } from './simulation.ts';

export interface LightBoxParts {
  memory: Memory;
  power: Pick<PowerController, 'requireOff' | 'withBareLightBox'>;
  probe: Probe | undefined;
  borrowed: Borrowed;
  operator: Operator;
  simulation: Simulation | undefined;
  clock: Clock;
  settings(): Settings;
}

const KEY = 'light-box';
const DAY_MS = 86_400_000;
const ANY_FRAME_HZ = 60;
const DIMMEST_BOX_LV = 100;

export class LightBox {
  reference: LightBoxReference | undefined;

  constructor(private readonly parts: LightBoxParts) {
    this.reference = parts.memory.get(KEY);
  }

  /** The simulated bench keeps its own reference fresh. */
  requireReference(wallMs: number, points: readonly Point[]): LightBoxReference {
    const { simulation, settings } = this.parts;
    const days = settings().config.lightBoxMaxAgeDays;
    const { reference } = this;
    const isFresh = reference && Math.abs(wallMs - Date.parse(reference.takenAt)) <= days * DAY_MS;
    if (isFresh && points.every((point) => bareLuminanceAt(reference, point))) return reference;
    if (!simulation)
      throw isFresh ? new Refusal('station.light-box-points') : new Refusal('station.light-box', { days });
    const readings = this.points().map((point) => ({ ...point, lv: simulation.lightBoxAt(point) }));
    return this.keep(wallMs, readings, 'simulated');
  }

  async measure(): Promise<LightBoxReference> {
    const { power, probe, operator, simulation, clock, borrowed } = this.parts;
    power.requireOff();
    simulation?.clearSeat(true);
    try {
      const points = this.points();
      const taken = await power.withBareLightBox(async (signal) => {
        const readings: PointReading[] = [];
        await borrowed.hold(['probe'], signal);
        if (borrowed.parts.probe) borrowed.parts.probe.placedFor = undefined;
        if (probe) await untilAborted(probe.prepare(ANY_FRAME_HZ), signal);
        for (const [index, point] of points.entries()) {
          await operator.ask({ kind: 'place-probe', point, index: index + 1, count: points.length }, signal);
          readings.push({ ...point, lv: await this.read(signal) });
        }
        return readings;
      });
      return this.keep(clock.wallMs(), taken, probe ? 'probe' : 'typed');
    } finally {
      borrowed.giveBack();
      operator.letGo?.();
      simulation?.clearSeat(false);
    }
  }

  private async read(signal: AbortSignal): Promise<number> {
    const { probe, operator } = this.parts;
    const typed = probe
      ? undefined
      : await operator.ask({ kind: 'number', name: 'luminance', unit: 'cd/m²', quantity: 'lv' }, signal);
    const lv = probe
      ? (await untilAborted(probe.light(), signal)).lv
      : parseTypedNumber(typed?.kind === 'number' ? typed.text : '');
    if (lv >= DIMMEST_BOX_LV) return lv;
    throw new StationFault('fault.light-box-dim', { lv, min: DIMMEST_BOX_LV });
  }

  /** The five come last, so that the probe ends at the centre. */
  private points(): Point[] {
    const { profiles, config } = this.parts.settings();
    const needs = profiles.filter((profile) => isFitted(config.fixture, profile)).flatMap(allNeedsOf);
    const all = [...needs.flatMap(({ lightBoxPoints = [] }) => lightBoxPoints), ...FIVE_POINTS];
    return all.filter((point, index) => !all.slice(index + 1).some((later) => samePoint(point, later)));
  }

  private keep(wallMs: number, readings: PointReading[], method: LightBoxReference['method']): LightBoxReference {
    const others = readings.slice(0, -FIVE_POINTS.length);
    const luminance = readings.slice(others.length).map(({ lv }) => lv);
    const reference = { takenAt: isoInstant(wallMs), luminance, ...(others.length > 0 && { others }), method };
    this.parts.memory.set(KEY, reference);
    return (this.reference = reference);
  }
}

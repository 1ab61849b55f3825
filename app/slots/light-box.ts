import type { Settings } from '../config/settings.ts';
import type { Memory } from '../memory/memory.ts';
import type { LightBoxReference } from '../optics/light-box-reference.ts';
import { FIVE_POINTS } from '../optics/points.ts';
import type { Probe } from '../optics/probe.ts';
import type { PowerController } from '../power/controller.ts';
import type { Operator } from '../prompts/prompt.ts';
import { parseTypedNumber } from '../prompts/typed-number.ts';
import { isoInstant } from '../shifts/schedule.ts';
import { Refusal, StationFault } from '../text/errors.ts';
import type { Clock } from '../time/clock.ts';
import { untilAborted } from '../time/concurrency.ts';
import type { Simulation } from './simulation.ts';

export interface LightBoxParts {
  memory: Memory;
  power: PowerController;
  probe: Probe | undefined;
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
  requireReference(wallMs: number): LightBoxReference {
    const { simulation, settings } = this.parts;
    const days = settings().config.lightBoxMaxAgeDays;
    const { reference } = this;
    if (reference && Math.abs(wallMs - Date.parse(reference.takenAt)) <= days * DAY_MS) return reference;
    if (!simulation) throw new Refusal('station.light-box', { days });
    return this.keep({
      takenAt: isoInstant(wallMs),
      luminance: FIVE_POINTS.map((point) => simulation.lightBoxAt(point)),
      method: 'simulated',
    });
  }

  async measure(): Promise<LightBoxReference> {
    const { power, probe, operator, simulation, clock } = this.parts;
    power.requireOff();
    simulation?.clearSeat(true);
    try {
      const luminance = await power.withBareLightBox(async (signal) => {
        const readings: number[] = [];
        if (probe) await untilAborted(probe.prepare(ANY_FRAME_HZ), signal);
        for (const [index, point] of FIVE_POINTS.entries()) {
          await operator.ask({ kind: 'place-probe', point, index: index + 1, count: FIVE_POINTS.length }, signal);
          readings.push(await this.read(signal));
        }
        return readings;
      });
      return this.keep({ takenAt: isoInstant(clock.wallMs()), luminance, method: probe ? 'probe' : 'typed' });
    } finally {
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

  private keep(reference: LightBoxReference): LightBoxReference {
    this.parts.memory.set(KEY, reference);
    return (this.reference = reference);
  }
}

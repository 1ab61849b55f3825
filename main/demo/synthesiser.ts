import { labelContext, type Settings } from '../../app/config/settings.ts';
import { composeSerial, type LabelFacts } from '../../app/labels/compose.ts';
import { readPlain } from '../../app/labels/plain.ts';
import type { Measurement } from '../../app/limits/measurement.ts';
import { isYesOrNo } from '../../app/runs/explain.ts';
import { OWN_FIXTURE, type RunHeader, type RunRecord, type StepRecord } from '../../app/runs/record.ts';
import { deriveVerdict } from '../../app/runs/verdict.ts';
import { isoInstant, shiftAt, type ShiftPeriod } from '../../app/shifts/schedule.ts';
import { Random } from '../../native/sim/random.ts';
import type { Records } from '../storage/records.ts';
import { withDefectsMoved } from './moved-defects.ts';
import type { Samples } from './samples.ts';

const JITTER = 0.001;
const LOOK_MS = 9000;

export interface Panel extends Pick<RunHeader, 'job' | 'operator'> {
  samples: Samples;
  made: LabelFacts;
  atMs: number;
  slot?: number;
  fault?: string;
  /** Of its own luminance. */
  brightness?: number;
  /** Left out, they lie anywhere. */
  defectsAtX?: number;
}

/** Writes runs that are copies of sampled ones, varied a little. It is hundreds of times quicker than simulating each. */
export class Synthesiser {
  readonly random = new Random(1, 'demo');
  private shift: ShiftPeriod | undefined;

  constructor(
    private readonly records: Records,
    private readonly settings: Settings,
  ) {}

  shiftAt(ms: number): ShiftPeriod {
    const instant = isoInstant(ms);
    const { config } = this.settings;
    // A split shift's period takes in its breaks, and a day off shift takes in that day's shifts.
    const isUnbroken = config.shifts.filter(({ name }) => name === this.shift?.name).length === 1;
    if (!this.shift || !isUnbroken || instant < this.shift.start || instant >= this.shift.end)
      this.shift = shiftAt(config, ms);
    return this.shift;
  }

  add({ samples, made, atMs, slot = 1, fault, brightness = 1, defectsAtX, job, operator }: Panel): RunRecord {
    const { profile, good, faulty } = samples;
    const sources = faulty.get(fault ?? '') ?? good;
    const source = sources[Math.floor(this.random.next() * sources.length)];
    if (!source) throw new Error('There is no sample to copy');
    const label = readPlain(composeSerial(profile.labels, made), {
      ...labelContext(this.settings, atMs, profile),
      earliestDate: undefined,
    });
    const header: RunHeader = {
      ...{ serial: label.id, raw: label.id, made: { date: label.date, line: label.line, revision: label.revision } },
      ...{ model: source.model, recipe: source.recipe, plan: source.plan, purpose: 'production', simulated: true },
      ...{
        station: this.settings.stationName,
        slot,
        startedAt: isoInstant(atMs),
        shift: this.shiftAt(atMs),
        job,
        operator,
        carton: null,
        panelId: null,
      },
      ...{ ...OWN_FIXTURE, route: null },
    };
    const steps = this.vary(source.steps, brightness).map((step) =>
      withDefectsMoved(step, profile, this.random, defectsAtX),
    );
    return this.records.runs.finish(this.records.runs.begin(header, profile), steps, deriveVerdict(source.plan, steps));
  }

  private vary(steps: StepRecord[], brightness: number): StepRecord[] {
    const varied = (one: Measurement): Measurement => {
      const { value, min, max, name } = one;
      if (value === null || isYesOrNo(one) || one.unit === 'ms' || name === 'vcom-code') return one;
      const moved = Number(
        (value * (1 + JITTER * this.random.normal()) * (name === 'luminance' ? brightness : 1)).toPrecision(4),
      );
      return one.outcome === 'pass' && moved >= (min ?? moved) && moved <= (max ?? moved)
        ? { ...one, value: moved }
        : one;
    };
    // A person takes longer over the pictures than the simulated operator.
    const lookMs = Math.round(LOOK_MS * this.random.between(0.7, 1.3));
    const visualAt = steps.findIndex(({ type }) => type === 'visual');
    return steps.map((step, index) => ({
      ...step,
      startMs: step.startMs + (visualAt >= 0 && index > visualAt ? lookMs : 0),
      durationMs: step.durationMs + (index === visualAt ? lookMs : 0),
      measurements: step.measurements.map(varied),
    }));
  }
}

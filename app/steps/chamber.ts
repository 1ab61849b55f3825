// The climate chamber is the plant's. An ageing step reads it, and counts only the time that it is as asked.
import { z } from 'zod';
import { judge, recordOnly } from '../limits/measurement.ts';
import type { AmbientQuantity } from '../optics/ambient.ts';
import { parseTypedCelsius } from '../prompts/typed-number.ts';
import type { Earlier } from '../runs/resumption.ts';
import { describe, StationFault } from '../text/errors.ts';
import { readAir } from './ambient.ts';
import type { StepContext } from './context.ts';

/** Assumed: a chamber this far past its tolerance has run away, and a lit panel must not stay in it. */
const RUNAWAY_C = 5;
const ROOM_C = 25;

export const chamberOptions = {
  chamberC: z.number().min(-60).max(100).optional().describe('Time counts only at this temperature'),
  toleranceC: z.number().positive().max(20).default(3).describe('Assumed'),
  chamberPercent: z.number().min(1).max(100).optional().describe('And at this humidity, where an instrument reads it'),
  tolerancePercent: z.number().positive().max(30).default(5).describe('Assumed'),
};
export type ChamberSpec = z.infer<z.ZodObject<typeof chamberOptions>>;

/** The same for two steps that ask the same of the chamber. */
export const climateOf = ({ chamberC, toleranceC, chamberPercent, tolerancePercent }: ChamberSpec): string =>
  [
    chamberC === undefined ? 'room' : `${chamberC}±${toleranceC} °C`,
    ...(chamberPercent === undefined ? [] : [`${chamberPercent}±${tolerancePercent} %`]),
  ].join(' ');

export interface Climate {
  celsius: number | null;
  percent: number | null;
  /** False too if the instrument did not answer. */
  isAsAsked: boolean;
}

const isNear = (value: number | null, wanted: number | undefined, tolerance: number) =>
  wanted === undefined || (value !== null && Math.abs(value - wanted) <= tolerance);

export class Chamber {
  /** Why the last reading failed, if it did. */
  trouble = '';
  private readonly sources;
  private readonly extremes = new Map<string, number>();
  private typedC: number | null = null;

  constructor(
    private readonly context: StepContext,
    readonly spec: ChamberSpec,
    earlier: Earlier | undefined,
  ) {
    this.sources = context.tools.air?.chamber ?? {};
    context.tools.air?.onAwaited?.({ celsius: spec.chamberC, percent: spec.chamberPercent });
    const unmade = new Set(earlier?.attachments.notMade);
    if (this.needsTyping) unmade.add('chamber-log');
    if (spec.chamberPercent !== undefined && !this.sources.humidity) unmade.add('chamber-humidity');
    for (const check of unmade) context.leaveUnmade(check);
    const extremes = earlier?.measurements.filter(({ name }) => /^chamber-.*(lowest|highest)$/.test(name)) ?? [];
    for (const { name, value } of extremes) if (value !== null) this.extremes.set(name, value);
    context.revise(extremes);
  }

  /** No instrument reads its temperature, so a person does, once. */
  get needsTyping(): boolean {
    return this.spec.chamberC !== undefined && !this.sources.temperature && this.typedC === null;
  }

  async askOperator(): Promise<void> {
    const { chamberC: ofChamber = ROOM_C, toleranceC } = this.spec;
    const plausible = { least: ofChamber - toleranceC, most: ofChamber + toleranceC };
    const name = 'chamber-temperature';
    const answer = await this.context.ask({ kind: 'number', name, unit: '°C', ofChamber, plausible });
    this.typedC = answer.kind === 'number' ? parseTypedCelsius(answer.text) : NaN;
    this.context.record({ ...judge(name, this.typedC, recordOnly('°C')), note: 'typed' });
  }

  /** An instrument's hiccup must not end weeks of ageing. It only stops the count. */
  async read(): Promise<Climate> {
    const { chamberC, toleranceC, chamberPercent, tolerancePercent } = this.spec;
    this.trouble = '';
    const celsius = (await this.readOne('temperature')) ?? this.typedC;
    const percent = await this.readOne('humidity');
    const isHumid = !this.sources.humidity || isNear(percent, chamberPercent, tolerancePercent);
    return { celsius, percent, isAsAsked: isNear(celsius, chamberC, toleranceC) && isHumid };
  }

  /** For a reading with the panel on. */
  noteLit({ celsius, percent }: Climate): void {
    if (this.sources.temperature && celsius !== null) this.noteExtremes('chamber', celsius, '°C');
    if (percent !== null) this.noteExtremes('chamber-humidity', percent, '%');
    const { chamberC, toleranceC } = this.spec;
    if (celsius === null || chamberC === undefined) return;
    if (Math.sign(chamberC - ROOM_C || 1) * (celsius - chamberC) > toleranceC + RUNAWAY_C)
      throw new StationFault('fault.chamber-runaway', { celsius, wanted: chamberC });
  }

  private noteExtremes(prefix: string, value: number, unit: string): void {
    for (const [end, pick] of [
      ['lowest', Math.min],
      ['highest', Math.max],
    ] as const) {
      const name = `${prefix}-${end}`;
      const extreme = pick(value, this.extremes.get(name) ?? value);
      this.extremes.set(name, extreme);
      this.context.revise([{ ...judge(name, extreme, recordOnly(unit)), note: 'instrument' }]);
    }
  }

  private async readOne(quantity: AmbientQuantity): Promise<number | null> {
    try {
      return (await readAir(this.context, 'chamber', quantity)) ?? null;
    } catch (error) {
      if (!(error instanceof StationFault) || this.context.signal.aborted) throw error;
      this.trouble = describe(error);
      return null;
    }
  }
}

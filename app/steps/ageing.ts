// What the steps that age a panel share: their count, their log, and the chamber.
import { plotted } from '../ageing/plot.ts';
import { ages, hasAgeing, HOUR_MS, hoursOf, type AgeingProgress } from '../ageing/progress.ts';
import { entryOf } from '../files/schema-parts.ts';
import { judge, recordOnly } from '../limits/measurement.ts';
import type { RailReading } from '../power/panel-access.ts';
import { stepName, type StepSpec } from '../profiles/recipe.ts';
import { valuesIn } from '../runs/kept.ts';
import { isoInstant } from '../shifts/schedule.ts';
import { idle } from '../time/clock.ts';
import type { Trace } from '../waveforms/trace.ts';
import { AgeingReadings } from './ageing-readings.ts';
import { AgeingReports, stepsAfter } from './ageing-reports.ts';
import { Chamber, type ChamberSpec, type Climate } from './chamber.ts';
import { comparedIn } from './compare.ts';
import { fixtureOf, type StepContext } from './context.ts';
import { steadyBacklight } from './light.ts';
import { restart } from './restart.ts';

/** On top of its own hours. A panel that is off may wait for its chamber, or its check, over a holiday. */
export const AGEING_TIMEOUT_MS = 30 * 24 * HOUR_MS;
const LOOK_AT_CHAMBER_MS = 60_000;

export interface AgeingPlan {
  totalMs: number;
  /** How many it will take. */
  readings: number;
  cycles?: number;
}

/** One attempt at an ageing step, which starts where the last one ended. */
export class Ageing {
  readonly chamber: Chamber;
  readonly readings: AgeingReadings;
  progress: AgeingProgress;
  private readonly reports: AgeingReports;
  private traces: Trace[];
  private hasLog = false;

  constructor(
    private readonly context: StepContext,
    private readonly spec: StepSpec & ChamberSpec,
    private readonly plan: AgeingPlan,
  ) {
    const { done, tools, profile, run } = context;
    const name = stepName(spec);
    const last =
      done.findLast((step) => step.name === name && step.attachments.ageing) ??
      entryOf(tools.resumed?.steps ?? {}, name);
    const earlier = last?.attachments;
    const first = done.find(hasAgeing) ?? Object.values(tools.resumed?.steps ?? {})[0];
    const compared = Object.entries(valuesIn(done)).filter(([one]) =>
      comparedIn(profile.recipes[run.recipe] ?? []).includes(one),
    );
    this.traces = earlier?.traces ?? [];
    this.progress = {
      ...{ phase: 'running', totalMs: plan.totalMs, doneMs: earlier?.ageing?.doneMs ?? 0 },
      ...(plan.cycles && { cycles: earlier?.ageing?.cycles ?? { done: 0, total: plan.cycles } }),
      ...{ readAt: isoInstant(context.clock.wallMs()), chamberC: null, wantedC: spec.chamberC ?? null },
      startedAt: earlier?.ageing?.startedAt ?? isoInstant(context.clock.wallMs()),
      ...(spec.chamberPercent !== undefined && { wantedPercent: spec.chamberPercent }),
      gaps: tools.resumed?.gaps ?? [],
      before:
        first?.attachments.ageing?.before ?? Object.fromEntries(compared.map(([one, value]) => [one, value ?? NaN])),
    };
    this.reports = new AgeingReports(context, spec);
    this.note({});
    // The run that claims all the hours answers for all that was seen in them.
    const files = earlier?.files?.map((file, index) => ({ ...file, name: `${name}-part-${index + 1}.csv` }));
    if (files) context.attach({ files });
    this.chamber = new Chamber(context, spec, last);
    this.readings = new AgeingReadings(context, spec.chamberC !== undefined, last?.measurements ?? []);
  }

  get isPassing(): boolean {
    return this.readings.arePassing && !this.reports.failPanel;
  }

  /** `work` gives false if the panel has failed. Nothing may be left to do if an earlier run has done it all. */
  run(work: () => Promise<boolean>): Promise<void> {
    return fixtureOf(this.context).calmly(() => this.reports.during(() => this.age(work)));
  }

  /** It comes up again on black, with the display in hand. */
  async whileOff(work: () => Promise<unknown>): Promise<void> {
    const { context } = this;
    await restart(context, async () => {
      await work();
      await context.borrowDisplay();
      return {};
    });
    await steadyBacklight(context);
  }

  async isChamberReady(): Promise<boolean> {
    return !this.chamber.needsTyping && (await this.chamber.read()).isAsAsked;
  }

  /** With the panel off. */
  async awaitChamber(): Promise<void> {
    const { chamber, context } = this;
    const { phase } = this.progress;
    if (chamber.needsTyping) {
      this.note({ phase: 'chamber' });
      await chamber.askOperator();
    }
    for (
      let climate;
      !(climate = await chamber.read()).isAsAsked;
      await idle(context.clock, LOOK_AT_CHAMBER_MS, context.signal)
    )
      this.note({ phase: 'chamber', chamberC: climate.celsius });
    this.note({ phase });
  }

  note(change: Partial<AgeingProgress>): void {
    const { context } = this;
    const ageing = (this.progress = { ...this.progress, ...change });
    context.attach({ ageing, traces: this.traces });
    this.reports.judge();
    if (ageing.phase === 'done') return;
    const gapMs = ageing.gaps.reduce((sum, { from, to }) => sum + Date.parse(to) - Date.parse(from), 0);
    context.revise([
      judge('ageing-hours', hoursOf(ageing.doneMs), recordOnly('h')),
      ...(ageing.cycles ? [judge('ageing-cycles', ageing.cycles.done, recordOnly(''))] : []),
      judge('ageing-gaps', ageing.gaps.length, recordOnly('')),
      ...(ageing.gaps.length > 0 ? [judge('ageing-gap-hours', hoursOf(gapMs), recordOnly('h'))] : []),
    ]);
  }

  /** Durable when it resolves. With no `rails`, the panel is off. */
  async log(change: Partial<AgeingProgress>, climate: Climate, pattern = '', rails: Record<string, RailReading> = {}) {
    const { context, spec } = this;
    const { doneMs, cycles } = { ...this.progress, ...change };
    for (const [rail, { amps }] of Object.entries(rails))
      this.plot(`${rail}-log`, 'A', this.readings.mostAmps(rail), doneMs, amps);
    const band = spec.chamberC === undefined ? [] : [spec.chamberC - spec.toleranceC, spec.chamberC + spec.toleranceC];
    if (climate.celsius !== null && context.tools.air?.chamber?.temperature)
      this.plot('chamber-temperature', '°C', band, doneMs, climate.celsius);
    const readAt = isoInstant(context.clock.wallMs());
    this.note({ ...change, readAt, chamberC: climate.celsius });
    const cells = {
      ...{ time_utc: readAt, hours_done: hoursOf(doneMs), cycles_done: cycles?.done, pattern },
      ...Object.fromEntries(
        this.readings.rails.flatMap((rail) => [
          [`${rail}_v`, rails[rail]?.volts?.toFixed(3)],
          [`${rail}_a`, rails[rail]?.amps.toPrecision(4)],
        ]),
      ),
      ...{ chamber_c: climate.celsius, chamber_percent: climate.percent },
    };
    const lines = [...(this.hasLog ? [] : [Object.keys(cells)]), Object.values(cells)];
    this.hasLog = true;
    await context.checkpoint(lines.map((line) => `${line.join()}\r\n`).join(''));
  }

  private async age(work: () => Promise<boolean>): Promise<void> {
    const { context } = this;
    context.returnDisplay();
    await context.checkpoint('');
    if (!this.isPassing || (this.progress.doneMs < this.progress.totalMs && !(await work()))) return;
    const { doneMs, totalMs, cycles } = this.progress;
    this.note({ phase: 'done' });
    // From here on the count is judged. Until now it has only been on record.
    context.revise([
      judge('ageing-hours', hoursOf(doneMs), { min: hoursOf(totalMs), unit: 'h' }, 'station'),
      ...(cycles ? [judge('ageing-cycles', cycles.done, { min: cycles.total, unit: '' }, 'station')] : []),
    ]);
    await context.checkpoint('');
    const [next] = stepsAfter(context, this.spec);
    if (next && !ages(next)) await this.whileOff(() => context.ask({ kind: 'ageing-done' }));
  }

  private plot(name: string, unit: string, limits: number[], doneMs: number, value: number): void {
    const marksMs = this.progress.gaps.flatMap((gap) => (gap.step === stepName(this.spec) ? gap.doneMs : []));
    const old = this.traces.find((trace) => trace.name === name);
    const trace = plotted(
      old,
      { name, unit, limits, marksMs, totalMs: this.plan.totalMs, readings: this.plan.readings },
      doneMs,
      value,
    );
    this.traces = old ? this.traces.map((one) => (one === old ? trace : one)) : [...this.traces, trace];
  }
}

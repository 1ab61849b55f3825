import type { Measurement } from '../limits/measurement.ts';
import { controlChart, isDrifting } from '../statistics/control-chart.ts';
import { message, type Message } from '../text/message.ts';
import { panelReadings } from './readings.ts';
import type { RunArchive, ScopedRun } from './scope.ts';

const CHARTED = 200;
const BASELINE = 50;
const FEWEST = 25;

interface Series {
  latest: Measurement;
  points: { value: number; runId: string }[];
}

/** The latest readings of one model, one for each panel, as control charts. */
export class ModelCharts {
  /** A plant's tester drives the panel otherwise, so the charts are of the latest run's kind alone. */
  private readonly byPower = { own: new Map<string, Series>(), external: new Map<string, Series>() };
  private series = this.byPower.own;

  constructor(
    readonly model: string,
    archive: RunArchive,
  ) {
    for (const run of archive.latestOf(model, CHARTED)) this.add(run);
  }

  add(run: ScopedRun): void {
    if (!run.firstJudged) return;
    this.series = this.byPower[run.externalPower ? 'external' : 'own'];
    for (const reading of panelReadings(run)) {
      const points = this.series.get(reading.name)?.points ?? [];
      if (points.push({ value: reading.value, runId: run.id }) > CHARTED) points.shift();
      this.series.set(reading.name, { latest: reading, points });
    }
  }

  charts() {
    return [...this.series.values()]
      .filter(({ points }) => points.length >= FEWEST)
      .map(({ latest: { name, unit, min, max, assumed }, points }) => {
        const values = points.map(({ value }) => value);
        const chart = controlChart(values, BASELINE);
        return { name, unit, min, max, assumed, points, ...chart, drifting: isDrifting(values, chart, { min, max }) };
      });
  }

  warnings(): Message[] {
    return this.charts().flatMap(({ name, drifting }) =>
      drifting ? [message('trouble.drift', { measurement: name, model: this.model })] : [],
    );
  }
}

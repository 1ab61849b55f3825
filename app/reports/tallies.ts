// Each takes runs one at a time and keeps only totals, so that a report's memory does not grow with its runs.
import { capability, Spread } from '../statistics/spread.ts';
import type { Failure } from './failures.ts';
import type { RunDigest } from './digest.ts';
import type { ReadingKind } from './readings.ts';

export const FEWEST_FOR_SIGMA = 5;
export const FEWEST_FOR_CAPABILITY = 30;
export const UNKNOWN_LOT = 'unknown';
const VCOM_BIN_PERCENT = 2;

export const round = (value: number | null, digits: number): number | null =>
  value === null ? null : Number(value.toPrecision(digits));

export class Groups<Value, Key extends string | number = string> extends Map<Key, Value> {
  of(key: Key, blank: () => Value): Value {
    let value = this.get(key);
    if (value === undefined) this.set(key, (value = blank()));
    return value;
  }

  sorted(): Value[] {
    return [...this].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, value]) => value);
  }
}

/** What failed, counted once for each failed run. */
export class ParetoTally {
  private readonly causes = new Groups<Failure & { count: number }>();

  add(run: RunDigest): void {
    for (const failure of run.failures) {
      const cause = this.causes.of(failure.name, () => ({ ...failure, count: 0 }));
      cause.count++;
      cause.assumed ||= failure.assumed;
    }
  }

  figures() {
    const causes = this.causes.sorted().sort((a, b) => b.count - a.count);
    const total = causes.reduce((sum, { count }) => sum + count, 0);
    let running = 0;
    return causes.map((cause) => ({ ...cause, cumulative: (running += cause.count) / total }));
  }
}

/** For each group: whether it has three or more failures, 3σ above what the other groups' rate would give it. */
export function standsOut(groups: readonly { tested: number; failed: number }[]): boolean[] {
  const total = (key: 'tested' | 'failed') => groups.reduce((sum, group) => sum + group[key], 0);
  const [tested, failed] = [total('tested'), total('failed')];
  return groups.map((own) => {
    const usual = (failed - own.failed + 1) / (tested - own.tested + 2);
    const excess = (own.failed - own.tested * usual) / Math.sqrt(own.tested * usual * (1 - usual));
    return own.tested < tested && own.failed >= 3 && excess > 3;
  });
}

/** First-pass failures by one field of the serial. */
export class LotTally {
  private readonly lots = new Groups<{ value: string; tested: number; failed: number }>();

  add(value: string | null, failed: boolean): void {
    const lot = this.lots.of(value ?? '', () => ({ value: value ?? UNKNOWN_LOT, tested: 0, failed: 0 }));
    lot.tested++;
    lot.failed += Number(failed);
  }

  figures() {
    const lots = this.lots.sorted();
    const marks = standsOut(lots);
    return lots.map((lot, index) => ({ ...lot, rate: lot.failed / lot.tested, standsOut: marks[index] === true }));
  }
}

/** Readings under different limits are kept apart, since one Cpk cannot speak for both. So are those on a plant's tester. */
export class MeasurementTally {
  private readonly groups = new Groups<{
    about: {
      model: string;
      name: string;
      unit: string;
      min: number | null;
      max: number | null;
      assumed: boolean;
      externalPower: boolean;
    };
    spread: Spread;
  }>();
  private readonly vcom = new Groups<
    Groups<{ model: string; fromPercent: number; toPercent: number; count: number }, number>
  >();
  /** Runs that are alike share their kinds, which spares finding each reading's group again. */
  private readonly found = new WeakMap<object, { model: string; externalPower: boolean; spreads: Spread[] }>();

  add({ model, externalPower, readingKinds, readings }: RunDigest): void {
    let found = this.found.get(readingKinds);
    if (found?.model !== model || found.externalPower !== externalPower)
      this.found.set(readingKinds, (found = { model, externalPower, spreads: [] }));
    const { spreads } = found;
    readingKinds.forEach((kind, at) => {
      const value = readings[at];
      if (typeof value !== 'number') return;
      (spreads[at] ??= this.spreadOf(model, externalPower, kind)).add(value);
      if (kind.name === 'vcom-optimum') this.addVcom(model, value);
    });
  }

  private spreadOf(model: string, externalPower: boolean, { name, unit, min, max, assumed }: ReadingKind): Spread {
    return this.groups.of(`${model} ${name} ${min} ${max} ${assumed} ${externalPower}`, () => ({
      about: { model, name, unit, min, max, assumed, externalPower },
      spread: new Spread(),
    })).spread;
  }

  private addVcom(model: string, value: number): void {
    const fromPercent = VCOM_BIN_PERCENT * Math.floor(value / VCOM_BIN_PERCENT);
    const blank = () => ({ model, fromPercent, toPercent: fromPercent + VCOM_BIN_PERCENT, count: 0 });
    this.vcom.of(model, () => new Groups()).of(fromPercent, blank).count++;
  }

  figures() {
    const measurements = this.groups.sorted().map(({ about, spread: { count, mean, withinSigma, overallSigma } }) => {
      const index = (sigma: number) =>
        count >= FEWEST_FOR_CAPABILITY ? round(capability(mean, sigma, about), 3) : null;
      const sigma = count >= FEWEST_FOR_SIGMA ? round(overallSigma, 4) : null;
      return { ...about, count, mean: round(mean, 5), sigma, cpk: index(withinSigma), ppk: index(overallSigma) };
    });
    return { measurements, vcom: this.vcom.sorted().flatMap((bins) => bins.sorted()) };
  }
}

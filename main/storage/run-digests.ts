import { findingsIn, type RunDigest, type StepFindings } from '../../app/reports/digest.ts';
import { failuresOf } from '../../app/reports/failures.ts';
import { givesReadings, isReading, lostContact } from '../../app/reports/readings.ts';
import type { StepRecord } from '../../app/runs/record.ts';
import { Remembered } from '../data/remembered.ts';
import { FactReader, type FactsOf } from './fact-rows.ts';
import { Patterns, type Pattern, type Recipe, type Values, type Waiting } from './measurement-pattern.ts';
import { MEASUREMENT_COLUMNS, readSteps, storedJson, toMeasurement, type MeasurementRow } from './run-rows.ts';
import { ALTERED_RUNS } from './run-scope.ts';
import type { Sql } from './sql.ts';
import { StateTable } from './state.ts';

const MOST_OUTLINES = 500;

/** Of the types, only the visual one matters here, and its attachments tell it. */
const OUTLINE = `position, name, outcome, iif(type = 'visual', attachments, NULL)`;
type OutlineRow = [position: number, name: string, StepRecord['outcome'], attachments: string | null];

/** A run's steps without their measurements. */
interface Outline extends Pick<StepFindings, 'inspections' | 'defects'> {
  steps: StepRecord[];
  /** The positions of those that failed. */
  failed: number[];
  recipe: Recipe;
}

/** Null where a step was tried again or ended in an error: what counts then depends on more than this holds. */
function outlineFrom(text: string): Outline | null {
  const rows = JSON.parse(text) as OutlineRow[];
  const isPlain = rows.every(([position, , outcome], at) => position === at && outcome !== 'error');
  if (!isPlain || new Set(rows.map(([, name]) => name)).size < rows.length) return null;
  const steps = rows.map(([, name, outcome, attachments]): StepRecord => {
    const unread = { attempt: 1, startMs: 0, durationMs: 0, reason: null, measurements: [] };
    const type = attachments === null ? '' : 'visual';
    return { name, type, outcome, attachments: storedJson(attachments, {}), ...unread };
  });
  const { inspections, defects } = findingsIn({ outcome: 'pass', steps });
  const where = (test: (step: StepRecord) => boolean) => steps.flatMap((step, at) => (test(step) ? at : []));
  const positions = where(givesReadings);
  const key = JSON.stringify(positions.map((at) => [at, steps[at]?.name, steps[at]?.outcome]));
  return {
    steps,
    inspections,
    defects,
    failed: where(({ outcome }) => outcome === 'fail'),
    recipe: { key, positions },
  };
}

interface Outlined extends Waiting {
  outline: Outline;
  digest: RunDigest;
}

/** Gives what `digestsOf` would make of the whole runs, from the same sealed rows, several times sooner. */
export class DigestReader {
  private readonly facts: FactReader;
  private readonly outlines = new Remembered(MOST_OUTLINES, outlineFrom);
  private readonly patterns: Patterns;

  constructor(private readonly sql: Sql) {
    this.facts = new FactReader(sql, OUTLINE);
    this.patterns = new Patterns(sql, { compared: ['assumed_bounds', 'name', 'unit', 'min', 'max'], wants: isReading });
  }

  /** `seqs` ascend. */
  *at(seqs: readonly number[]): Iterable<RunDigest> {
    const { sql } = this;
    const altered = new Set(new StateTable(sql).get<string[]>(ALTERED_RUNS));
    const retested = this.retestedIn(seqs);
    for (const batch of this.facts.inBatches(seqs, (runs) => this.complete(runs)))
      for (const digest of batch) {
        digest.altered = altered.size > 0 && altered.has(digest.id);
        digest.isOnlyRun = !retested.has(digest.serial);
        yield digest;
      }
  }

  /** Every serial that may have several of these runs, as no two of its runs have the same number. */
  private retestedIn(seqs: readonly number[]): Set<string> {
    const query = 'SELECT serial FROM runs WHERE seq BETWEEN ? AND ? AND attempt <> 1';
    return new Set(this.sql.column<string>(query, seqs[0] ?? 0, seqs.at(-1) ?? 0));
  }

  private complete(runs: FactsOf[]): RunDigest[] {
    const outlined: Outlined[] = [];
    for (const { seq, profileHash, digest, steps } of runs) {
      const outline = this.outlines.of(steps);
      if (outline) outlined.push({ seq, profileHash, recipe: outline.recipe, outline, digest });
      else this.readWhole(seq, digest);
    }
    for (const { seq, digest } of this.patterns.match(outlined, this.fill)) this.readWhole(seq, digest);
    return runs.map(({ digest }) => digest);
  }

  private readonly fill = ({ seq, outline, digest }: Outlined, pattern: Pattern, values: Values): void => {
    digest.inspections = outline.inspections;
    digest.defects = outline.defects;
    digest.readingKinds = pattern.measurements;
    digest.readings = values;
    // V8 takes a function that is written straight into a property for long-lived, and would keep every run with it.
    const hasAssumedLimits = () => pattern.hasAssumed || findingsIn(this.whole(seq, digest)).hasAssumedLimits();
    digest.hasAssumedLimits = hasAssumedLimits;
    if (digest.outcome !== 'fail' && outline.failed.length === 0) return;
    const steps = this.withFlaws(seq, outline);
    if (digest.outcome === 'fail') digest.failures = failuresOf({ steps });
    if (lostContact(steps)) digest.readings = [];
  };

  /** The steps, with at least all that the failed ones measured, and whatever else did not pass. */
  private withFlaws(seq: number, { steps, failed }: Outline): StepRecord[] {
    const rows = this.sql.rows<MeasurementRow>(
      `SELECT ${MEASUREMENT_COLUMNS} FROM measurements WHERE run_seq = ?
       AND (outcome <> 'pass' OR +step_position BETWEEN ? AND ?) ORDER BY step_position, position`,
      ...[seq, failed[0] ?? 0, failed.at(-1) ?? -1],
    );
    return steps.map((step, at) => ({ ...step, measurements: rows.filter(([own]) => own === at).map(toMeasurement) }));
  }

  private whole(seq: number, { outcome }: RunDigest) {
    return { outcome, steps: readSteps(this.sql, seq) };
  }

  private readWhole(seq: number, digest: RunDigest): void {
    Object.assign(digest, findingsIn(this.whole(seq, digest)));
  }
}

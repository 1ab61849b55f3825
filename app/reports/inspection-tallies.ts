// The visual check's part of a report. Each takes production runs one at a time, oldest first.
import type { Disposition } from '../inspection/disposition.ts';
import { countGrades } from '../inspection/grade-counts.ts';
import type { CameraLook } from '../inspection/record.ts';
import { MAP_GRID, type DefectCell } from './defect-map.ts';
import type { RunDigest } from './digest.ts';
import { Groups, UNKNOWN_LOT } from './tallies.ts';

type Graded = Pick<RunDigest, 'model' | 'grade' | 'gradeAssumed'>;

/** Of judged runs. A unit's grade is its last one's, as in final yield. Its disposition is the last that it was given. */
export class GradeTally {
  private readonly graded = new Map<string, Graded>();
  /** Units share these, so that a year's take little room. */
  private readonly kinds = new Groups<Graded & { onlyRuns: number }>();
  private readonly disposed = new Map<string, Disposition>();

  add({ serial, model, grade, gradeAssumed, disposition, isOnlyRun }: RunDigest): void {
    if (disposition) this.disposed.set(serial, disposition);
    if (!grade) return void this.graded.delete(serial);
    const kind = this.kinds.of(`${model} ${grade} ${gradeAssumed}`, () => ({
      model,
      grade,
      gradeAssumed,
      onlyRuns: 0,
    }));
    if (isOnlyRun) kind.onlyRuns++;
    else this.graded.set(serial, kind);
  }

  private *unitsOf(model: string): Iterable<Graded> {
    for (const unit of this.graded.values()) if (unit.model === model) yield unit;
    for (const kind of this.kinds.values())
      for (let left = kind.model === model ? kind.onlyRuns : 0; left > 0; left--) yield kind;
  }

  figures() {
    const models = [...new Set([...this.kinds.values()].map(({ model }) => model))].sort();
    const dispositions = { repair: 0, return: 0, scrap: 0 };
    for (const disposition of this.disposed.values()) dispositions[disposition]++;
    return {
      grades: models.flatMap((model) => countGrades(this.unitsOf(model)).map((count) => ({ model, ...count }))),
      dispositions,
    };
  }
}

/** Of judged runs, passes too. A retest finds the same defects, so each panel gives those of its first run with any. */
export class DefectMapTally {
  private readonly cells = new Groups<DefectCell>();
  private readonly counted = new Set<string>();
  private unplaced = 0;

  add(run: RunDigest): void {
    const { defects } = run;
    if (defects.length === 0 || this.counted.has(run.serial)) return;
    this.counted.add(run.serial);
    const { model } = run;
    const date = run.made.date ?? UNKNOWN_LOT;
    const cellOf = (fraction: number, cells: number) => Math.min(cells - 1, Math.floor(fraction * cells));
    for (const { code, x, y } of defects) {
      if (x === null || y === null) this.unplaced++;
      else {
        const [column, row] = [cellOf(x, MAP_GRID.columns), cellOf(y, MAP_GRID.rows)];
        this.cells.of(`${model} ${date} ${code} ${column} ${row}`, () => ({ model, date, code, column, row, count: 0 }))
          .count++;
      }
    }
  }

  figures() {
    return { defectMap: { ...MAP_GRID, cells: this.cells.sorted(), unplaced: this.unplaced } };
  }
}

const noLooks = () => ({ pictures: 0, agreed: 0, both: 0, confirmed: 0, rejected: 0, missed: 0 });

function addLook(counts: ReturnType<typeof noLooks>, { findings, missed }: CameraLook): void {
  const answered = (answer: string) => findings.filter((finding) => finding.answer === answer).length;
  counts.pictures++;
  counts.agreed += Number(missed === 0 && answered('rejected') === 0);
  counts.both += answered('marked');
  counts.confirmed += answered('confirmed');
  counts.rejected += answered('rejected');
  counts.missed += missed;
}

/** Of every run, as an aborted one was looked at too. */
export class AttentionTally {
  private readonly planted = new Groups<{ operator: string | null; planted: number; found: number }>();
  private readonly camera = noLooks();
  private readonly byOperator = new Groups<{ operator: string | null } & ReturnType<typeof noLooks>>();
  private readonly bad = new Groups<{ problem: string; count: number }>();

  add({ inspections, operator }: RunDigest): void {
    for (const { plantedDot, camera = [] } of inspections) {
      if (plantedDot) {
        const own = this.planted.of(operator ?? '', () => ({ operator, planted: 0, found: 0 }));
        own.planted++;
        own.found += Number(plantedDot.found);
      }
      for (const look of camera) {
        const { problem } = look;
        if (problem) this.bad.of(problem, () => ({ problem, count: 0 })).count++;
        else
          for (const counts of [this.camera, this.byOperator.of(operator ?? '', () => ({ operator, ...noLooks() }))])
            addLook(counts, look);
      }
    }
  }

  figures() {
    const withShare = <Counts extends ReturnType<typeof noLooks>>(counts: Counts) => ({
      ...counts,
      agreement: counts.pictures > 0 ? counts.agreed / counts.pictures : null,
    });
    return {
      plantedDots: this.planted.sorted(),
      camera: {
        ...withShare(this.camera),
        byOperator: this.byOperator.sorted().map(withShare),
        badPictures: this.bad.sorted(),
      },
    };
  }
}

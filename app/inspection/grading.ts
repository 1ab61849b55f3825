// The operator reports what is there. This decides what that makes the panel.
import { entryOf } from '../files/schema-parts.ts';
import { judge, type Bounds, type Measurement } from '../limits/measurement.ts';
import { ALL_DOTS, type Grade, type GradingTable } from '../profiles/grading-table.ts';
import { isDot, isPair, singleOf } from './defects.ts';
import { leastGap, mayBeInCentre } from './places.ts';
import { byDefect, placesOf, type Mark } from './record.ts';

export const PIECES = 'pcs';

interface Count {
  count: number;
  /** Of its latest defect. */
  code: string;
  /** A plant's code that counts as another kind needs no limit of its own. */
  needsLimit: boolean;
}

/** One defect counts once under each name that any of its marks has. A pair is two dots too. */
function countsOf(defects: readonly Mark[][]): Map<string, Count> {
  const counts = new Map<string, Count>();
  for (const marks of defects) {
    const own = new Map<string, Count>();
    for (const { code, kind } of marks) {
      const dots = isPair(kind) ? 2 : 1;
      const note = (name: string, count: number, needsLimit: boolean) =>
        own.set(name, { count: Math.max(count, own.get(name)?.count ?? 0), code, needsLimit });
      note(code, 1, false);
      note(kind, 1, true);
      note(singleOf(kind), dots, true);
      if (isDot(kind)) note(ALL_DOTS, dots, false);
    }
    for (const [name, one] of own) counts.set(name, { ...one, count: one.count + (counts.get(name)?.count ?? 0) });
  }
  // The total goes last, so that a failure is named for its own kind where it can be.
  const total = counts.get(ALL_DOTS) ?? { count: 0, code: '', needsLimit: false };
  counts.delete(ALL_DOTS);
  return counts.set(ALL_DOTS, total);
}

function leastGapMm(defects: readonly Mark[][], { activeAreaMm }: GradingTable): number {
  const dots = defects.filter((marks) => marks.some(({ kind }) => isDot(kind))).map(placesOf);
  const gaps = dots.flatMap((one, index) => dots.slice(0, index).map((other) => leastGap(one, other, activeAreaMm)));
  return Math.min(...gaps);
}

function judgeFor(grade: Grade, table: GradingTable, defects: readonly Mark[][]): Measurement[] {
  const { centreZone, assumed } = table;
  const counted = (
    prefix: string,
    among: readonly Mark[][],
    limitOn: (name: string, count: Count) => number | undefined,
  ) =>
    [...countsOf(among)].flatMap(([name, count]) => {
      const max = limitOn(name, count);
      if (max === undefined) return [];
      const measurement = judge(`${prefix}-${name}`, count.count, { unit: PIECES, max, assumed });
      return { ...measurement, note: measurement.outcome === 'fail' && name !== ALL_DOTS ? count.code : null };
    });
  // Where a defect's places disagree, the doubt goes against the panel.
  const central = defects.filter((marks) => {
    const places = placesOf(marks);
    return centreZone && (places.length === 0 || places.some((place) => mayBeInCentre(place, centreZone)));
  });
  const gapMm = leastGapMm(defects, table);
  const apart: Bounds = { unit: 'mm', min: grade.leastDistanceMm, assumed };
  return [
    ...counted('count', defects, (name, { needsLimit }) => entryOf(grade.most, name) ?? (needsLimit ? 0 : undefined)),
    ...counted('centre-count', central, (name) => entryOf(grade.mostInCentre, name)),
    // Rounded down, so that rounding never makes a distance enough.
    ...(apart.min && gapMm < Infinity ? [judge('dot-distance', Math.floor(10 * gapMm + 1e-6) / 10, apart)] : []),
  ];
}

export interface Grading {
  /** Null where the panel meets none. */
  grade: string | null;
  /** Against that grade's limits, or else the last one's. */
  measurements: Measurement[];
}

export function gradeBy(table: GradingTable, marks: readonly Mark[]): Grading {
  const defects = byDefect(marks);
  let measurements: Measurement[] = [];
  for (const grade of table.grades) {
    measurements = judgeFor(grade, table, defects);
    if (measurements.every(({ outcome }) => outcome === 'pass')) return { grade: grade.name, measurements };
  }
  return { grade: null, measurements };
}

/** Whether even one defect of this kind fails a panel, wherever it is. */
export const isNeverAllowed = ({ grades }: GradingTable, kind: string): boolean =>
  grades.every(({ most }) => !entryOf(most, kind));

// Grading tables that are well formed, and cannot be what was meant.
import { entryOf, unknownName, type Complain } from '../files/schema-parts.ts';
import { BUILT_IN_DEFECTS, isDot } from '../inspection/defects.ts';
import type { PlantDefect } from '../inspection/settings.ts';
import type { Size } from '../patterns/pattern.ts';
import { ALL_DOTS, type Grade, type GradingTable } from '../profiles/grading-table.ts';

/** Assumed: finer than any panel that is tested by eye, and coarser than a television's size in cm gives. */
const LEAST_PIXEL_MM = 0.05;
/** Some panels' pixels are not square. */
const MOST_STRETCH = 1.25;

/** What plants call a reject. */
const REJECT = /^(ng|nok|fail|failed|reject|scrap|不良|不合格)$/i;

const namesIn = (defects: readonly PlantDefect[]) => [
  ALL_DOTS,
  ...BUILT_IN_DEFECTS,
  ...defects.map(({ code }) => code),
];

/** What a grade comes to, once its totals and the kinds of the plant's codes are applied. */
interface Leeway {
  grade: Grade;
  most: Map<string, { anywhere: number; inCentre: number }>;
  closestMm: number;
}

function leewayOf(grade: Grade, defects: readonly PlantDefect[]): Leeway {
  const { most, mostInCentre, leastDistanceMm = 0 } = grade;
  const boundsOn = (name: string) => {
    const kind = defects.find(({ code }) => code === name)?.countsAs ?? name;
    const within = (counts: Grade['most']) =>
      Math.min(...[name, kind, ...(isDot(kind) ? [ALL_DOTS] : [])].map((one) => entryOf(counts, one) ?? Infinity));
    const ofKind = name === ALL_DOTS ? (most['bright-dot'] ?? 0) + (most['dark-dot'] ?? 0) : (entryOf(most, kind) ?? 0);
    const anywhere = Math.min(ofKind, within(most));
    return { anywhere, inCentre: Math.min(anywhere, within(mostInCentre)) };
  };
  return {
    grade,
    most: new Map(namesIn(defects).map((name) => [name, boundsOn(name)])),
    // Where one dot is all that it allows, its distance is no bound.
    closestMm: boundsOn(ALL_DOTS).anywhere > 1 ? leastDistanceMm : Infinity,
  };
}

const takesAllOf = (wider: Leeway, { most, closestMm }: Leeway) =>
  wider.closestMm <= closestMm &&
  [...most].every(([name, { anywhere, inCentre }]) => {
    const other = wider.most.get(name);
    return other && anywhere <= other.anywhere && inCentre <= other.inCentre;
  });

function problemWithCount({ most }: Grade, name: string, defects: readonly PlantDefect[]): string | false | undefined {
  const kind = defects.find(({ code }) => code === name)?.countsAs;
  const unlisted = defects.filter(({ code, countsAs }) => kind && countsAs === kind && !Object.hasOwn(most, code));
  const allowsNoDot = name === ALL_DOTS && most[name] && !most['bright-dot'] && !most['dark-dot'];
  return (
    unknownName('defect', name, Object.fromEntries(namesIn(defects).map((one) => [one, one]))) ??
    (allowsNoDot ? 'This only limits the total. Allow bright-dot or dark-dot too' : undefined) ??
    (kind && most[name] && !most[kind] ? `${name} counts as ${kind}, which this grade does not allow` : undefined) ??
    (unlisted.length > 0 &&
      `List every code that counts as ${kind}, or none. Missing: ${unlisted.map(({ code }) => code).join(', ')}`)
  );
}

/** A rule that a worse grade has and a better one lacks was forgotten there, and the better one would take such a panel. */
function rulesLacking({ grade, most, closestMm }: Leeway, worse: Grade): string[] {
  const allows = (what: string, key: keyof Grade) =>
    `Grade ${grade.name} allows ${what} than ${worse.name} does. Tighten its ${key}`;
  const central = Object.entries(worse.mostInCentre)
    .filter(([name, count]) => (most.get(name)?.inCentre ?? 0) > count)
    .map(([name]) => allows(`more of ${name} in the centre`, 'mostInCentre'));
  const isCloser = closestMm < (worse.leastDistanceMm ?? 0);
  return isCloser ? [...central, allows('dots closer together', 'leastDistanceMm')] : central;
}

function checkOrder(leeway: Leeway, before: readonly Leeway[], complain: Complain): void {
  const wider = before.find((other) => takesAllOf(other, leeway));
  if (wider)
    return complain(
      ['grades', before.length],
      `No panel can get grade ${leeway.grade.name}, as ${wider.grade.name} takes it first. Put the best grade first`,
    );
  before.forEach((better, index) => {
    for (const problem of rulesLacking(better, leeway.grade)) complain(['grades', index], problem);
  });
}

export function checkTable(
  table: GradingTable,
  native: Size,
  defects: readonly PlantDefect[],
  complain: Complain,
): void {
  const { activeAreaMm: area, grades } = table;
  const pixelMm = [area.width / native.width, area.height / native.height];
  const finestMm = Math.min(...pixelMm);
  const isInPixels = pixelMm.every((mm) => mm === 1);
  if (isInPixels || finestMm < LEAST_PIXEL_MM || Math.max(...pixelMm) > MOST_STRETCH * finestMm)
    complain(
      ['activeAreaMm'],
      `That is no size for ${native.width}×${native.height} pixels. Give the width and the height in mm`,
    );
  const leeways = grades.map((grade) => leewayOf(grade, defects));
  leeways.forEach((leeway, index) => {
    const { grade } = leeway;
    for (const name of Object.keys(grade.most)) {
      const problem = problemWithCount(grade, name, defects);
      if (problem) complain(['grades', index, 'most', name], problem);
    }
    checkOrder(leeway, leeways.slice(0, index), complain);
    if (REJECT.test(grade.name))
      complain(['grades', index, 'name'], 'Every grade is a pass. Leave this one out: a panel that meets none fails');
    if ((grade.leastDistanceMm ?? Infinity) < finestMm)
      complain(['grades', index, 'leastDistanceMm'], 'That is less than one pixel. Give it in mm');
  });
}

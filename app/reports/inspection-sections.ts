// A report has each of these only where it has something to say. The dashboard shows the same tables.
import { DISPOSITIONS } from '../inspection/disposition.ts';
import type { TextKey } from '../text/message.ts';
import type { translator } from '../translation/translator.ts';
import { groupCells, totalIn } from './defect-map.ts';
import { share, type Section } from './document.ts';
import type { Report } from './report.ts';

type Words = Pick<ReturnType<typeof translator>, 't' | 'nameOf'>;

const MOST_DATES = 20;
const DATES_DRAWN = 2;

const headed = ({ t }: Words, ...keys: TextKey[]) => keys.map((key) => t(key));

function grades({ grades: counts }: Report, words: Words): Section {
  const ofModel = (model: string) => totalIn(counts.filter((one) => one.model === model));
  return {
    title: words.t('report.grades'),
    note: counts.some(({ assumed }) => assumed) ? words.t('report.grades-assumed') : undefined,
    columns: headed(words, 'column.model', 'heading.grade', 'shift.units', 'report.of-graded'),
    rows: counts.map(({ model, grade, assumed, count }) => [
      model,
      assumed ? `${grade} *` : grade,
      count,
      share(count / ofModel(model)),
    ]),
  };
}

const dispositions = ({ dispositions: counts }: Report, words: Words): Section => ({
  title: words.t('report.dispositions'),
  columns: headed(words, 'heading.disposition', 'shift.units'),
  rows: DISPOSITIONS.filter((one) => counts[one] > 0).map((one) => [words.t(`disposition.${one}`), counts[one]]),
});

const plantedDots = ({ plantedDots: counts }: Report, words: Words): Section => ({
  title: words.t('report.planted'),
  columns: headed(words, 'heading.operator', 'report.planted-count', 'report.found', 'paper.rate'),
  rows: counts.map(({ operator, planted, found }) => [operator, planted, found, share(found / planted)]),
});

function camera({ camera: all }: Report, words: Words): Section {
  const rows =
    all.byOperator.length > 1 ? [{ ...all, operator: words.t('report.everyone') }, ...all.byOperator] : all.byOperator;
  return {
    title: words.t('report.camera'),
    note: words.t('report.camera-note'),
    columns: headed(
      words,
      ...(['heading.operator', 'report.pictures', 'report.agreement'] as const),
      ...(['report.both', 'report.confirmed', 'report.rejected', 'report.missed'] as const),
    ),
    rows: rows.map((one) => [
      one.operator,
      one.pictures,
      share(one.agreement),
      one.both,
      one.confirmed,
      one.rejected,
      one.missed,
    ]),
  };
}

const badPictures = ({ camera: { badPictures: counts } }: Report, words: Words): Section => ({
  title: words.t('report.bad-pictures'),
  columns: headed(words, 'paper.cause', 'report.pictures'),
  rows: counts.map(({ problem, count }) => [words.nameOf('picture-problem', problem), count]),
});

export const inspectionTables = (report: Report, words: Words): Section[] =>
  [grades, dispositions, plantedDots, camera, badPictures]
    .map((section) => section(report, words))
    .filter(({ rows }) => rows.length > 0);

/** One for each model. */
export function defectMaps({ defectMap: { cells, unplaced } }: Report, words: Words): Section[] {
  const { t, nameOf } = words;
  return groupCells(cells, ({ model }) => model).map((model) => {
    const dates = groupCells(model.cells, ({ date }) => date);
    const drawn = [{ ...model, key: t('report.all-dates') }, ...dates.slice(0, DATES_DRAWN)];
    return {
      title: t('report.map-of', { model: model.key }),
      note: `${t('report.map-note', { count: MOST_DATES })} ${unplaced > 0 ? t('report.unplaced', { count: unplaced }) : ''}`.trim(),
      columns: headed(words, 'lot.date', 'heading.defects', 'report.commonest'),
      rows: dates
        .slice(0, MOST_DATES)
        .map(({ key, count, cells: own }) => [
          key,
          count,
          nameOf('defect', groupCells(own, ({ code }) => code)[0]?.key ?? ''),
        ]),
      maps: drawn.map(({ key, count, cells: own }) => ({ label: `${key}: ${count}`, cells: own })),
    };
  });
}

import type { ReportDocument } from '../../app/reports/document.ts';
import { RUN_TABLES } from '../../app/reports/run-tables.ts';
import type { ScopedRun } from '../../app/reports/scope.ts';
import type { Wording } from '../../app/reports/wording.ts';
import { documentGrid } from './csv.ts';
import { workbook, type Sheet } from './spreadsheet.ts';

const WIDTHS: Record<string, number> = {
  serial: 20,
  cause: 44,
  started: 20,
  started_utc: 26,
  run_id: 38,
  measurement: 34,
  step: 20,
  operator: 18,
  job: 18,
  carton: 18,
  checks_not_made: 44,
  defects: 24,
};

function runSheet(
  name: string,
  { columns, rowsOf }: (typeof RUN_TABLES)['runs'],
  runs: () => Iterable<ScopedRun>,
  words: Wording,
): Sheet {
  function* rows() {
    for (const run of runs()) for (const cells of rowsOf(run, words)) yield { cells };
  }
  const headings = columns.map((column) => words.nameOf('heading', column));
  const widths = columns.map((column, index) => Math.max(WIDTHS[column] ?? 14, 2 + (headings[index]?.length ?? 0)));
  return { name, columns: headings, widths, rows: rows() };
}

/** The same few names come in every run. */
function remembering({ nameOf, measurementName, checkName, ...words }: Wording): Wording {
  const names = new Map<string, string>();
  const once = (key: string, name: () => string) => names.get(key) ?? names.set(key, name()).get(key) ?? '';
  return {
    ...words,
    nameOf: (group, name) => once(`${group} ${name}`, () => nameOf(group, name)),
    checkName: (name) => once(`check ${name}`, () => checkName(name)),
    measurementName: (name) => once(name, () => measurementName(name)),
  };
}

export function reportWorkbook(
  document: ReportDocument,
  runs: () => Iterable<ScopedRun>,
  wording: Wording,
): Iterable<Uint8Array> {
  const words = remembering(wording);
  return workbook([
    {
      name: words.t('paper.summary'),
      widths: [34, 34, 20, 16, 34, 14, 12, 10, 10],
      rows: documentGrid(document, words),
    },
    runSheet(words.t('paper.runs'), RUN_TABLES.runs, runs, words),
    runSheet(words.t('paper.measurements'), RUN_TABLES.measurements, runs, words),
  ]);
}

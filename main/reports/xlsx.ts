import type { MeasuredRun, RunDigest } from '../../app/reports/digest.ts';
import { reportDocument } from '../../app/reports/report-document.ts';
import { ReportTally, type ReportHeading } from '../../app/reports/report.ts';
import { RUN_TABLES, type RunTable } from '../../app/reports/run-tables.ts';
import type { Wording } from '../../app/reports/wording.ts';
import { Remembered } from '../data/remembered.ts';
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

function runSheet<Run>(name: string, { columns, rowsOf }: RunTable<Run>, runs: Iterable<Run>, words: Wording): Sheet {
  function* rows() {
    for (const run of runs) for (const cells of rowsOf(run, words)) yield { cells };
  }
  const headings = columns.map((column) => words.nameOf('heading', column));
  const widths = columns.map((column, index) => Math.max(WIDTHS[column] ?? 14, 2 + (headings[index]?.length ?? 0)));
  return { name, columns: headings, widths, rows: rows() };
}

const MOST_NAMES = 5000;

/** The same few names come in every run. */
function remembering({ nameOf, measurementName, checkName, ...words }: Wording): Wording {
  const names = (find: (name: string) => string) => new Remembered(MOST_NAMES, find);
  const groups = new Remembered(MOST_NAMES, (group) => names((name) => nameOf(group, name)));
  const [checks, measurements] = [names(checkName), names(measurementName)];
  return {
    ...words,
    nameOf: (group, name) => groups.of(group).of(name),
    checkName: (name) => checks.of(name),
    measurementName: (name) => measurements.of(name),
  };
}

export function reportWorkbook(
  heading: ReportHeading,
  digests: Iterable<RunDigest>,
  runs: Iterable<MeasuredRun>,
  wording: Wording,
): Iterable<Uint8Array> {
  const words = remembering(wording);
  // The summary is counted while the runs are listed, which spares reading them once more.
  const tally = new ReportTally(heading);
  function* counted() {
    for (const digest of digests) {
      tally.add(digest);
      yield digest;
    }
  }
  function* summary() {
    yield* documentGrid(reportDocument(tally.figures(), wording), words);
  }
  return workbook([
    {
      name: words.t('paper.summary'),
      widths: [34, 34, 20, 16, 34, 14, 12, 10, 10],
      rows: summary(),
      isMadeLast: true,
    },
    runSheet(words.t('paper.runs'), RUN_TABLES.runs, counted(), words),
    runSheet(words.t('paper.measurements'), RUN_TABLES.measurements, runs, words),
  ]);
}

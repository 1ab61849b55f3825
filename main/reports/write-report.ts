import { certificateDocument } from '../../app/reports/certificate.ts';
import type { MeasuredRun, RunDigest } from '../../app/reports/digest.ts';
import { reportDocument } from '../../app/reports/report-document.ts';
import { buildReport, type ReportHeading } from '../../app/reports/report.ts';
import { RUN_TABLES, type CsvTable } from '../../app/reports/run-tables.ts';
import type { ReportFormat, ScopedRun } from '../../app/reports/scope.ts';
import { IDS, wordingIn } from '../../app/reports/wording.ts';
import { describe, Refusal } from '../../app/text/errors.ts';
import type { Language } from '../../app/text/languages.ts';
import type { Message } from '../../app/text/message.ts';
import { refuseStationFile, writeAtomically } from '../data/files.ts';
import { runsCsv, summaryCsv } from './csv.ts';
import { documentHtml } from './html.ts';
import { writeInPieces } from '../data/pieces.ts';
import { Passes, type Progress } from './passes.ts';
import { documentPdf } from './pdf.ts';
import { reportWorkbook } from './xlsx.ts';

export interface ReportOrder {
  heading: ReportHeading;
  format: ReportFormat;
  table?: CsvTable;
  separator: string;
  /** CSV and JSON are for programs, and have none. */
  language: Language;
  file: string;
}

export interface Written {
  warnings: Message[];
}

/** Each call gives the same runs. */
export interface RunSource {
  count: number;
  runs(): Iterable<MeasuredRun>;
  digests(): Iterable<RunDigest>;
}

export async function writeFile(file: string, pieces: Iterable<string | Uint8Array>): Promise<void> {
  refuseStationFile(file);
  await writeAtomically(file, async (temporary) => writeInPieces(temporary, pieces)).catch((error: unknown) => {
    throw error instanceof Error && 'syscall' in error
      ? new Refusal('file.unwritable', { file, detail: describe(error).split(',')[0] ?? '' })
      : error;
  });
}

/** For the Runs sheet and the Measurements sheet, as measured. */
const XLSX_COSTS = [1, 4];

export async function writeReport(order: ReportOrder, source: RunSource, progress: Progress): Promise<Written> {
  const { heading, format, table = 'runs', separator, file } = order;
  const passes = new Passes(source.count, format === 'xlsx' ? XLSX_COSTS : [1], progress);
  const [digests, runs] = [() => passes.next(source.digests()), () => passes.next(source.runs())];
  const write = (pieces: Iterable<string | Uint8Array>, warnings: Message[] = []) =>
    writeFile(file, pieces).then(() => ({ warnings }));
  if (format === 'csv' && table === 'measurements') return write(runsCsv(RUN_TABLES[table], runs(), separator));
  if (format === 'csv' && (table === 'runs' || table === 'defects'))
    return write(runsCsv(RUN_TABLES[table], digests(), separator));
  if (format === 'xlsx') return write(reportWorkbook(heading, digests(), runs(), wordingIn(order.language)));
  const report = buildReport(heading, digests());
  if (format === 'json') return write([JSON.stringify(report), '\n']);
  if (format === 'csv') return write([summaryCsv(reportDocument(report, IDS), separator)]);
  const words = wordingIn(order.language);
  const document = reportDocument(report, words);
  if (format === 'html') return write([documentHtml(document, words)]);
  const { bytes, warnings } = await documentPdf(document, words);
  passes.check();
  return write([bytes], warnings);
}

export async function writeCertificate(
  run: ScopedRun,
  { doubt, namesSlot }: { doubt: Message | undefined; namesSlot: boolean },
  language: Language,
  file: string,
): Promise<Written> {
  const words = wordingIn(language);
  const { bytes, warnings } = await documentPdf(certificateDocument(run, doubt, words, namesSlot), words, true);
  await writeFile(file, [bytes]);
  return { warnings };
}

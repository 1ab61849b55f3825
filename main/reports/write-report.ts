import { certificateDocument } from '../../app/reports/certificate.ts';
import { reportDocument } from '../../app/reports/report-document.ts';
import { buildReport, type ReportHeading } from '../../app/reports/report.ts';
import type { CsvTable } from '../../app/reports/run-tables.ts';
import type { ReportFormat, ScopedRun } from '../../app/reports/scope.ts';
import { IDS, wordingIn } from '../../app/reports/wording.ts';
import { describe, Refusal } from '../../app/text/errors.ts';
import type { Language } from '../../app/text/languages.ts';
import type { Message } from '../../app/text/message.ts';
import { refuseStationFile, writeAtomically } from '../data/files.ts';
import { runsCsv, summaryCsv } from './csv.ts';
import { documentHtml } from './html.ts';
import { writeInPieces } from '../data/pieces.ts';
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

/** The same runs each time that it is called. */
export type RunSource = () => Iterable<ScopedRun>;

export async function writeFile(file: string, pieces: Iterable<string | Uint8Array>): Promise<void> {
  refuseStationFile(file);
  await writeAtomically(file, async (temporary) => writeInPieces(temporary, pieces)).catch((error: unknown) => {
    throw error instanceof Error && 'syscall' in error
      ? new Refusal('file.unwritable', { file, detail: describe(error).split(',')[0] ?? '' })
      : error;
  });
}

/** How many times a format reads its runs. */
export const passesFor = (format: ReportFormat): number => (format === 'xlsx' ? 3 : 1);

export async function writeReport(order: ReportOrder, runs: RunSource): Promise<Written> {
  const { heading, format, table = 'runs', separator, file } = order;
  const write = (pieces: Iterable<string | Uint8Array>, warnings: Message[] = []) =>
    writeFile(file, pieces).then(() => ({ warnings }));
  if (format === 'csv' && table !== 'summary') return write(runsCsv(table, runs(), separator));
  const report = buildReport(heading, runs());
  if (format === 'json') return write([JSON.stringify(report), '\n']);
  if (format === 'csv') return write([summaryCsv(reportDocument(report, IDS), separator)]);
  const words = wordingIn(order.language);
  const document = reportDocument(report, words);
  if (format === 'xlsx') return write(reportWorkbook(document, runs, words));
  if (format === 'html') return write([documentHtml(document, words)]);
  const { bytes, warnings } = await documentPdf(document, words);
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

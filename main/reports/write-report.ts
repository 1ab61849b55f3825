import { certificateDocument } from '../../app/reports/certificate.ts';
import { reportDocument } from '../../app/reports/report-document.ts';
import { buildReport, type ReportHeading } from '../../app/reports/report.ts';
import type { CsvTable } from '../../app/reports/run-tables.ts';
import type { ReportFormat, ScopedRun } from '../../app/reports/scope.ts';
import type { RunRecord } from '../../app/runs/record.ts';
import { describe, Refusal } from '../../app/text/errors.ts';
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
  file: string;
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

async function render(
  { heading, format, table = 'runs', separator }: ReportOrder,
  runs: RunSource,
): Promise<Iterable<string | Uint8Array>> {
  if (format === 'csv' && table !== 'summary') return runsCsv(table, runs(), separator);
  const report = buildReport(heading, runs());
  if (format === 'json') return [JSON.stringify(report), '\n'];
  const document = reportDocument(report);
  if (format === 'xlsx') return reportWorkbook(document, runs);
  return [
    format === 'pdf'
      ? await documentPdf(document)
      : format === 'html'
        ? documentHtml(document)
        : summaryCsv(document, separator),
  ];
}

export const writeReport = async (order: ReportOrder, runs: RunSource): Promise<void> =>
  writeFile(order.file, await render(order, runs));

export const writeCertificate = async (run: RunRecord, doubt: Message | undefined, file: string): Promise<void> =>
  writeFile(file, [await documentPdf(certificateDocument(run, doubt), true)]);

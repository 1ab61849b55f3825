import { stringify } from 'csv-stringify/sync';
import type { Cell, ReportDocument } from '../../app/reports/document.ts';
import type { Field, RunTable } from '../../app/reports/run-tables.ts';
import { IDS, type Wording } from '../../app/reports/wording.ts';

/** It makes Excel read UTF-8. A sep= line would defeat it, so there is none. */
const BYTE_ORDER_MARK = '\uFEFF';

/** A spreadsheet would run such text as a formula. */
const asText = (text: string) => (/^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text);

function lines(rows: (Field | Cell)[][], delimiter: string): string {
  const cast = { string: asText, boolean: String, object: (value: object) => String(Object.values(value)[0]) };
  return stringify(rows, { delimiter, record_delimiter: 'windows', quoted_match: /[\r\n,;\t]/, cast });
}

export function* runsCsv<Run>(
  { columns, rowsOf }: RunTable<Run>,
  runs: Iterable<Run>,
  delimiter: string,
): Iterable<string> {
  yield BYTE_ORDER_MARK + lines([columns], delimiter);
  for (const run of runs) yield lines(rowsOf(run, IDS), delimiter);
}

/** A document as one grid, with whether each row is a heading. */
export function documentGrid(
  { title, subtitle, simulated, externalPower, headlines, sections }: ReportDocument,
  { t, language }: Wording,
): { cells: Cell[]; heading?: boolean }[] {
  const plain = (cells: Cell[]) => ({ cells });
  return [
    { cells: [title, subtitle], heading: true },
    ...(simulated ? [{ cells: [t('paper.simulated')], heading: true }] : []),
    ...(externalPower ? [{ cells: [externalPower], heading: true }] : []),
    ...headlines.map(plain),
    ...sections.flatMap(({ title, note, columns, rows }) => [
      plain([]),
      { cells: [title], heading: true },
      ...(note ? [plain([note])] : []),
      ...(columns ? [{ cells: columns, heading: true }] : []),
      ...rows.map(plain),
    ]),
    ...(language.note ? [plain([]), plain([language.note])] : []),
  ];
}

export const summaryCsv = (document: ReportDocument, delimiter: string): string =>
  BYTE_ORDER_MARK +
  lines(
    documentGrid(document, IDS).map(({ cells }) => cells),
    delimiter,
  );

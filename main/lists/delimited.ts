import { CsvError, parse, type Options } from 'csv-parse';
import { parse as parseWhole } from 'csv-parse/sync';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { CellReader } from '../../app/lists/cells.ts';
import { MAX_FILE_ROWS, MAX_LIST_ROWS, type TableRow } from '../../app/lists/list.ts';
import { roleOf } from '../../app/lists/words.ts';
import { Refusal } from '../../app/text/errors.ts';
import { LONGEST_ROW } from './text-file.ts';

const SEPARATORS = [',', ';', '\t', '|'];
const SAMPLE_CHARACTERS = 20_000;
const SAMPLE_LINES = 50;
/** Empty ones too: a spreadsheet writes out every row that has ever been formatted. */
const MOST_LINES = 3 * MAX_FILE_ROWS;
const HINT = /^"?sep=(.)"?[,;\t]*(?=\n)/i;

const optionsFor = (delimiter: string): Options => ({
  ...{ delimiter, record_delimiter: '\n', ltrim: delimiter !== '\t' },
  ...{ relax_column_count: true, relax_quotes: true, max_record_size: LONGEST_ROW },
});

/** A ditto mark that was typed into a text file would open a quoted cell, and swallow the rows below it. */
function withDittos(text: string, delimiter: string): string {
  if (!text.includes('"')) return text;
  const isDitto = (cell: string) => cell.trim() === '"';
  const mend = (line: string) => {
    const cells = line.split(delimiter);
    // A quoted cell may also start or end with a line break, which leaves its quote alone on a line with no serial.
    const areDittos = /\d{4}/.test(line) && cells.every((cell) => isDitto(cell) || !cell.includes('"'));
    return areDittos ? cells.map((cell) => (isDitto(cell) ? '〃' : cell)).join(delimiter) : line;
  };
  const lines = text.split('\n');
  // Nor is it one if the next line closes the cell, having no separator before its serial.
  const opensCell = (index: number) =>
    lines[index]?.endsWith('"') &&
    lines[index + 1]?.split('"')[0]?.includes(delimiter) === false &&
    /\d{4}/.test(lines[index + 1] ?? '');
  return lines.map((line, index) => (line.includes('"') && !opensCell(index) ? mend(line) : line)).join('\n');
}

/** The one between the headings, or else the one that cuts the most cells to one label. A wrong one loses no serial. */
function separatorOf(sample: string, cells: CellReader): string {
  const isUncut = (text: string) => !SEPARATORS.some((other) => text.includes(other));
  const isHeading = (cell: string) => isUncut(cell) && roleOf(cell);
  const lines = sample.split('\n', SAMPLE_LINES);
  const headed = SEPARATORS.find((one) => lines.some((line) => line.split(one).filter(isHeading).length > 1));
  const isLabel = (cell: string) => {
    const { text = '', spans = [], cartons = [], models = [] } = cells.read(cell) ?? {};
    return isHeading(text) || (isUncut(text) && spans.length + cartons.length + models.length > 0);
  };
  const scoreOf = (delimiter: string) =>
    parseWhole(withDittos(sample, delimiter), { ...optionsFor(delimiter), skip_records_with_error: true })
      .flat()
      .filter(isLabel).length;
  const scores = headed ? [] : SEPARATORS.map(scoreOf);
  return headed ?? SEPARATORS[scores.indexOf(Math.max(...scores))] ?? ',';
}

/** Much quicker than reading the rows, which finds the rest of what is too long. */
function refuseIfTooLong(text: Iterable<string>, { shapes }: CellReader): void {
  let [lines, filled, withSerials] = [0, 0, 0];
  for (const piece of text) {
    for (const line of piece.split('\n')) {
      lines++;
      filled += Number(/\w/.test(line));
      withSerials += Number(line.match(/[0-9A-Z]{6,}/g)?.some((word) => shapes.kindOf(word) === 'serial') ?? false);
    }
    if (lines > MOST_LINES || filled > MAX_FILE_ROWS || withSerials > MAX_LIST_ROWS)
      throw new Refusal('list.too-many', { max: MAX_LIST_ROWS });
  }
}

export async function readDelimited(
  text: () => Iterable<string>,
  cells: CellReader,
  take: (row: TableRow) => void,
): Promise<void> {
  refuseIfTooLong(text(), cells);
  const [start = ''] = text();
  const [hint = '', hinted] = HINT.exec(start) ?? [];
  const delimiter = hinted ?? separatorOf(start.slice(0, SAMPLE_CHARACTERS), cells);
  function* pieces() {
    // A sep= line is blanked rather than cut, so that rows keep their numbers.
    let from = hint.length;
    for (const piece of text()) {
      yield withDittos(piece.slice(from), delimiter);
      from = 0;
    }
  }
  let number = 0;
  try {
    await pipeline(Readable.from(pieces(), { highWaterMark: 1 }), parse(optionsFor(delimiter)), async (records) => {
      for await (const record of records as AsyncIterable<string[]>) take({ number: ++number, cells: record });
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (/QUOTE|MAX_RECORD/.test(error.code)) throw new Refusal('list.open-quote', { row: Number(error.records) + 1 });
    throw new Refusal('list.unreadable', { detail: error.message.slice(0, 200) });
  }
}

// A sheet's rows as SpreadsheetML. A year's measurements are ten gigabytes of it, so it goes straight into bytes.
import type { Cell } from '../../app/reports/document.ts';
import type { Field } from '../../app/reports/run-tables.ts';
import { escapeMarkup } from './markup.ts';

/** Places among the `cellXfs` of the workbook's styles. */
const STYLE = { bold: 1, percent: 2, dateTime: 3, text: 4 };
const EXCEL_EPOCH_MS = Date.UTC(1899, 11, 30);
const PIECE_BYTES = 256 * 1024;
const MOST_REMEMBERED = 2000;
/** For the end of a row, the start of the next, and a cell's address. */
const CELL_BYTES = 100;

/** With the first letter of the columns from AA to AZ, which the others write over. */
const CELL_START = new DataView(new TextEncoder().encode('<c r="A ').buffer);
const LETTER_A = 65;

/**
 * A cell from its address on.
 * Text is an inline string in a text-formatted cell, so it is never a formula or a number, even after an edit.
 */
function cellEnd(cell: Exclude<Cell | Field, null>, heading = false): string {
  if (typeof cell === 'number') return `"><v>${cell}</v></c>`;
  if (typeof cell === 'boolean') return `" t="b"><v>${Number(cell)}</v></c>`;
  if (typeof cell === 'string') {
    // _x0041_ is the format's own escape for "A".
    const text =
      /^[\w.-]*$/.test(cell) && !cell.includes('_x')
        ? `>${cell}`
        : ` xml:space="preserve">${escapeMarkup(cell).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_')}`;
    return `" t="inlineStr" s="${heading ? STYLE.bold : STYLE.text}"><is><t${text}</t></is></c>`;
  }
  if ('share' in cell) return `" s="${STYLE.percent}"><v>${cell.share}</v></c>`;
  const days = (Date.parse(`${cell.local.replace(' ', 'T')}Z`) - EXCEL_EPOCH_MS) / 86_400_000;
  return `" s="${STYLE.dateTime}"><v>${days}</v></c>`;
}

export class SheetRows {
  private bytes = new Uint8Array(2 * PIECE_BYTES);
  private view = new DataView(this.bytes.buffer);
  private length = 0;
  /** Most cells repeat an earlier one's name, unit or limit, and many the cell above. */
  private readonly ends = new Map<Cell | Field, Uint8Array>();
  private readonly above: (Cell | Field)[] = [];
  private readonly endsAbove: Uint8Array[] = [];

  get isFull(): boolean {
    return this.length >= PIECE_BYTES;
  }

  /** What has been added since the last time. It is good until more is added. */
  take(): Uint8Array {
    const piece = this.bytes.subarray(0, this.length);
    this.length = 0;
    return piece;
  }

  addXml(xml: string): void {
    this.addBytes(Buffer.from(xml));
  }

  addRow(cells: readonly (Cell | Field)[], number: number, heading = false): void {
    this.addAscii('<row r="');
    const from = this.length;
    this.addAscii(String(number));
    // Every cell repeats these digits, of which there are seven at most. Whole words copy quickest.
    const [digits, low, high] = [this.length - from, this.view.getUint32(from), this.view.getUint32(from + 4)];
    this.addAscii('">');
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column] ?? null;
      if (cell === null || cell === '') continue;
      const { view, length } = this;
      view.setUint32(length, CELL_START.getUint32(0));
      view.setUint32(length + 4, CELL_START.getUint32(4));
      const at = length + (column < 26 ? 6 : 7);
      view.setUint8(at, LETTER_A + (column % 26));
      view.setUint32(at + 1, low);
      view.setUint32(at + 5, high);
      this.length = at + 1 + digits;
      if (heading || typeof cell === 'object') this.addXml(cellEnd(cell, heading));
      else this.addBytes(this.endOf(cell, column));
    }
    this.addAscii('</row>');
  }

  private endOf(cell: string | number | boolean, column: number): Uint8Array {
    let end = cell === this.above[column] ? this.endsAbove[column] : this.ends.get(cell);
    if (!end) {
      if (this.ends.size >= MOST_REMEMBERED) this.ends.clear();
      this.ends.set(cell, (end = Buffer.from(cellEnd(cell))));
    }
    this.above[column] = cell;
    return (this.endsAbove[column] = end);
  }

  /** `addBytes` leaves room for it. For so few letters, a loop is quicker than a call into Node. */
  private addAscii(text: string): void {
    const { bytes } = this;
    let at = this.length;
    for (let index = 0; index < text.length; index++) bytes[at++] = text.charCodeAt(index);
    this.length = at;
  }

  private addBytes(more: Uint8Array): void {
    const needed = this.length + more.length + CELL_BYTES;
    if (needed > this.bytes.length) {
      const before = this.bytes;
      (this.bytes = new Uint8Array(2 * needed)).set(before);
      this.view = new DataView(this.bytes.buffer);
    }
    this.bytes.set(more, this.length);
    this.length += more.length;
  }
}

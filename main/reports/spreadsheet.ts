// A streaming writer for the small part of SpreadsheetML that reports need. The xlsx libraries that we measured
// took over 2.5 s for one shift's measurements, or passed 300 MB within a few days' worth.
import { strToU8, Zip, ZipPassThrough } from 'fflate';
import { constants, crc32, deflateRawSync } from 'node:zlib';
import type { Cell } from '../../app/reports/document.ts';
import type { Field } from '../../app/reports/run-tables.ts';
import { escapeMarkup } from './markup.ts';
import { SheetRows } from './sheet-rows.ts';

export interface Sheet {
  name: string;
  widths: number[];
  /** Frozen, and repeated on each further sheet when the rows outgrow one. */
  columns?: string[];
  rows: Iterable<{ cells: (Cell | Field)[]; heading?: boolean }>;
  /** It keeps its place, but its rows are asked for only after the other sheets'. */
  isMadeLast?: boolean;
}

const SHEET_ROWS = 1_048_576;

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** Each sheet's view refers to this one. */
const BOOK_VIEWS =
  '<bookViews><workbookView xWindow="0" yWindow="0" windowWidth="24000" windowHeight="14000" activeTab="0"/></bookViews>';

const font = (extra: string) => `<font>${extra}<sz val="11"/><name val="Calibri"/></font>`;
const format = (id: number, fontId = 0) =>
  `<xf numFmtId="${id}" fontId="${fontId}" fillId="0" borderId="0" applyNumberFormat="1" applyFont="1"/>`;
const STYLES =
  `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="0.0%"/><numFmt numFmtId="165" formatCode="yyyy-mm-dd hh:mm:ss"/></numFmts>` +
  `<fonts>${font('')}${font('<b/>')}</fonts><fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>` +
  `<borders><border/></borders><cellStyleXfs>${format(0)}</cellStyleXfs><cellXfs>${format(0)}${format(49, 1)}${format(164)}${format(165)}${format(49)}</cellXfs></styleSheet>`;

function sheetStart({ widths, columns }: Sheet): string {
  const frozen =
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews>';
  const sizes = widths
    .map((width, index) => `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`)
    .join('');
  return `${XML}<worksheet ${MAIN}>${columns ? frozen : ''}<cols>${sizes}</cols><sheetData>`;
}

/** Excel refuses a whole workbook for one sheet's name, and a plant's translation may be anything. */
function freeName(wanted: string, taken: readonly string[]): string {
  const stem =
    wanted
      .replace(/[\\/?*[\]:'\p{Cc}]/gu, ' ')
      .slice(0, 27)
      .trim() || 'Sheet';
  for (let number = 1; ; number++) {
    const name = number > 1 ? `${stem} ${number}` : stem;
    if (![...taken, 'History'].some((other) => other.toLowerCase() === name.toLowerCase())) return name;
  }
}

function indexParts(names: string[]): Record<string, string> {
  const each = (part: (number: number, name: string) => string) =>
    names.map((name, index) => part(index + 1, name)).join('');
  const relationships = (inner: string) =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${inner}</Relationships>`;
  return {
    '[Content_Types].xml':
      `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
      `<Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/><Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/>` +
      `${each((number) => `<Override PartName="/xl/worksheets/sheet${number}.xml" ContentType="${TYPE}.worksheet+xml"/>`)}</Types>`,
    '_rels/.rels': relationships(
      `<Relationship Id="book" Type="${RELATION}/officeDocument" Target="xl/workbook.xml"/>`,
    ),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATION}">${BOOK_VIEWS}<sheets>${each((number, name) => `<sheet name="${escapeMarkup(name)}" sheetId="${number}" r:id="s${number}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': relationships(
      `<Relationship Id="styles" Type="${RELATION}/styles" Target="styles.xml"/>` +
        each(
          (number) =>
            `<Relationship Id="s${number}" Type="${RELATION}/worksheet" Target="worksheets/sheet${number}.xml"/>`,
        ),
    ),
    'xl/styles.xml': STYLES,
  };
}

/** Node's zlib is quicker than fflate's own deflate and checksum. Pieces that end in a sync flush join into one stream. */
class DeflatedPart extends ZipPassThrough {
  override compression = 8;

  override push(piece: Uint8Array, last = false): void {
    // The oldest Electron has no checksum of its own.
    if (typeof crc32 !== 'function') return super.push(piece, last);
    this.crc = crc32(piece, this.crc);
    this.size += piece.length;
    this.process(piece, last);
  }

  protected override process(piece: Uint8Array, last: boolean): void {
    const finishFlush = last ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    this.ondata(null, deflateRawSync(piece, { level: 1, finishFlush, chunkSize: 32_768 }), last);
  }
}

/** The bytes of an xlsx file, a piece at a time. */
export function* workbook(sheets: Sheet[], sheetRows = SHEET_ROWS): Iterable<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  const open = (name: string) => {
    const part = new DeflatedPart(name);
    zip.add(part);
    return part;
  };

  const names: string[] = [];
  const xml = new SheetRows();
  const numberFor = ({ name }: Sheet) => names.push(freeName(name, names));
  function* write(sheet: Sheet, firstNumber: number) {
    const rows = sheet.rows[Symbol.iterator]();
    let next = rows.next();
    for (let page = 1; page === 1 || !next.done; page++) {
      const part = open(`xl/worksheets/sheet${page === 1 ? firstNumber : numberFor(sheet)}.xml`);
      xml.addXml(sheetStart(sheet));
      if (sheet.columns) xml.addRow(sheet.columns, 1, true);
      for (let number = sheet.columns ? 2 : 1; !next.done && number <= sheetRows; number++, next = rows.next()) {
        xml.addRow(next.value.cells, number, next.value.heading);
        if (!xml.isFull) continue;
        part.push(xml.take());
        yield* ready.splice(0);
      }
      xml.addXml('</sheetData></worksheet>');
      part.push(xml.take(), true);
    }
  }

  const madeLast: [Sheet, number][] = [];
  for (const sheet of sheets)
    if (sheet.isMadeLast) madeLast.push([sheet, numberFor(sheet)]);
    else yield* write(sheet, numberFor(sheet));
  for (const [sheet, number] of madeLast) yield* write(sheet, number);
  for (const [name, text] of Object.entries(indexParts(names))) open(name).push(strToU8(XML + text), true);
  zip.end();
  yield* ready;
}

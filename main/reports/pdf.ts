import type {
  Content,
  ContentColumns,
  ContentStack,
  ContentTable,
  ContentText,
  CustomTableLayout,
  TableCell,
} from 'pdfmake/interfaces';
import { cellText, isNumeric, type Cell, type ReportDocument, type Section } from '../../app/reports/document.ts';
import { PARETO_FRAME, type ParetoBar } from '../../app/reports/pareto-chart.ts';
import type { Wording } from '../../app/reports/wording.ts';
import { message, type Message } from '../../app/text/message.ts';
import { barSvg, mapSvg, paretoSvg, traceSvg } from './chart-svg.ts';
import { Lettering, type Run } from './fonts.ts';

const PAGE_WIDTH = 515;
const MAP_GAP = 8;
const QUIET = '#4d5a69';
/** A word that cannot wrap would push its table off the page. */
const LONGEST_WORD = 40;
const MOST_MISSING = 10;
const LEAST_TYPE = 6.06;
/** Of a certificate's pages, in that type. */
const ROWS_ON = { first: 90, later: 150 };
const FACTS = { letters: 85, usualLines: 12, rowsALine: 3, leastRows: 20 };

/** Every text goes through `write`, which gives each of its letters a font. */
interface Pen {
  t: Wording['t'];
  write(text: string): ContentText[];
}

const ruled = (padding: number): CustomTableLayout => ({
  hLineWidth: (line) => (line === 0 ? 0 : 0.4),
  vLineWidth: () => 0,
  hLineColor: () => '#d5dae0',
  paddingLeft: () => 0,
  paddingRight: () => 6,
  paddingTop: () => padding,
  paddingBottom: () => padding,
});

/** In Latin letters, of which a Chinese character takes two. */
const widthOf = (text: string) => text.replace(/\p{M}/gu, '').replace(/[\u2E80-\uD7FF\uFF00-\uFF60]/g, '..').length;

function table({ columns, rows }: Pick<Section, 'columns' | 'rows'>, { t, write }: Pen, padding = 1): ContentTable {
  const cell = (value: Cell, column: number, bold: boolean): TableCell => ({
    text: write(cellText(value, t)),
    bold,
    alignment: columns && isNumeric(rows[0]?.[column]) ? 'right' : 'left',
  });
  // Each column's share of the width follows its longest text.
  const lengths = (columns ?? []).map(
    (name, column) =>
      3 +
      Math.min(LONGEST_WORD, Math.max(widthOf(name), ...rows.map((row) => widthOf(cellText(row[column] ?? null, t))))),
  );
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const widths = columns ? lengths.map((length) => `${(100 * length) / total}%`) : [130, PAGE_WIDTH - 142];
  const body = [
    ...(columns ? [columns.map((name, column) => cell(name, column, true))] : []),
    ...rows.map((row) => row.map((value, column) => cell(value, column, false))),
  ];
  return { table: { headerRows: columns ? 1 : 0, dontBreakRows: true, widths, body }, layout: ruled(padding) };
}

/** Halves a long, narrow table and sets the halves side by side. */
function sideBySide({ columns, rows }: Section, pen: Pen, padding?: number): ContentColumns {
  const half = Math.ceil(rows.length / 2);
  return {
    columnGap: 16,
    columns: [rows.slice(0, half), rows.slice(half)].map((part) => table({ columns, rows: part }, pen, padding)),
  };
}

function paretoChart(bars: readonly ParetoBar[], { write }: Pen): Content[] {
  const { width, left, right } = PARETO_FRAME;
  const scale = PAGE_WIDTH / width;
  const names = bars.map(({ label }) => ({ text: write(label), width: (scale * (right - left)) / bars.length }));
  return [
    { svg: paretoSvg(bars), width: PAGE_WIDTH },
    { columns: names, alignment: 'center', fontSize: 7.5, margin: [scale * left, 0, 0, 6] },
  ];
}

function mapCharts(maps: NonNullable<Section['maps']>, { write }: Pen): Content {
  const width = (PAGE_WIDTH - 2 * MAP_GAP) / 3;
  const columns = maps.map(({ label, cells }) => ({
    width,
    stack: [{ svg: mapSvg(cells), width }, { text: write(label) }],
  }));
  return { columns, columnGap: MAP_GAP, margin: [0, 0, 0, 6] };
}

function traceCharts({ title, note, charts }: NonNullable<ReportDocument['traces']>, { write }: Pen): Content[] {
  const width = (PAGE_WIDTH - MAP_GAP) / 2;
  const cells = charts.map(({ label, trace }) => ({
    width,
    stack: [
      { text: write(label), bold: true },
      { svg: traceSvg(trace), width },
    ],
  }));
  const rows = cells.flatMap((_, at): Content[] =>
    at % 2 === 0
      ? [{ columns: cells.slice(at, at + 2), columnGap: MAP_GAP, margin: [0, 10, 0, 0], unbreakable: true }]
      : [],
  );
  const heading: Content[] = [
    { text: write(title), bold: true, fontSize: 11, margin: [0, 16, 0, 0] },
    { text: write(note), color: QUIET, fontSize: 7.5 },
  ];
  return [{ stack: [...heading, ...rows.slice(0, 1)], unbreakable: true }, ...rows.slice(1)];
}

/** Its facts come first, and the more lines they take, the fewer are left above the signatures. */
function rowsOnFirstPage({ sections }: ReportDocument): number {
  const texts = (sections[0]?.rows ?? []).flatMap(([, value]) => String(value).split('\n'));
  const lines = texts.reduce((sum, text) => sum + Math.ceil(widthOf(text) / FACTS.letters), 0);
  return Math.max(FACTS.leastRows, ROWS_ON.first - FACTS.rowsALine * Math.max(0, lines - FACTS.usualLines));
}

/** The type shrinks to fit the rows into the room for `count`. */
function squeezed(section: Section, pen: Pen, from: number, count: number): ContentStack {
  const rows = section.rows.slice(from, from + count);
  return {
    stack: [sideBySide({ ...section, rows }, pen, 0.3)],
    fontSize: Math.min(7.5, (LEAST_TYPE * (count + 4)) / (rows.length + 4)),
  };
}

/** The rows that would have made it too small to read. */
function furtherPages(section: Section, pen: Pen, onFirst: number): Content[] {
  const pages: Content[] = [];
  for (let from = onFirst; section.columns && from < section.rows.length; from += ROWS_ON.later)
    pages.push({ ...squeezed(section, pen, from, ROWS_ON.later), fontSize: LEAST_TYPE, pageBreak: 'before' });
  return pages;
}

function sectionContent(section: Section, pen: Pen, onFirst: number | undefined): Content[] {
  const onePage = onFirst !== undefined;
  const { title, note, columns, rows, bars, pareto, maps } = section;
  const { t, write } = pen;
  const heading: Content[] = [{ text: write(title), bold: true, fontSize: 11, margin: [0, 12, 0, 1] }];
  if (rows.length === 0)
    return [{ stack: [...heading, { text: write(t('paper.none')), color: QUIET }], unbreakable: true }];
  if (note) heading.push({ text: write(note), color: QUIET, fontSize: 7.5, margin: [0, 0, 0, 3] });
  if (bars) heading.push({ svg: barSvg(bars), width: PAGE_WIDTH });
  if (pareto) heading.push(...paretoChart(pareto, pen));
  if (maps) heading.push(mapCharts(maps, pen));
  const body =
    onePage && columns
      ? squeezed(section, pen, 0, onFirst)
      : (bars ?? pareto ?? maps) && rows.length > 6
        ? sideBySide(section, pen)
        : table(section, pen);
  if (rows.length <= 24) return [{ stack: [...heading, body], unbreakable: true }];
  if (onePage || bars || pareto || !columns) return [{ stack: heading, unbreakable: true }, body];
  // As the table's first row, the heading cannot be left alone at the foot of a page, and comes again on the next.
  const titleRow = [
    { stack: heading, colSpan: columns.length, border: [false, false, false, false] },
    ...columns.slice(1).map(() => ''),
  ] as TableCell[];
  const { table: plain, layout } = table(section, pen);
  return [{ layout, table: { ...plain, headerRows: 2, keepWithHeaderRows: 1, body: [titleRow, ...plain.body] } }];
}

function contentOf(document: ReportDocument, pen: Pen, onePage: boolean) {
  const { title, subtitle, simulated, externalPower, headlines, sections, traces, signOff } = document;
  const onFirst = onePage ? rowsOnFirstPage(document) : undefined;
  const { t, write } = pen;
  const tiles = headlines.map(([name, value]) => ({
    stack: [
      { text: write(name), color: QUIET },
      { text: write(cellText(value, t)), bold: true, fontSize: 14 },
    ],
    fillColor: '#eef2f6',
    margin: 4,
  }));
  const signatures = signOff.map((name) => ({
    stack: [
      { canvas: [{ type: 'line' as const, x1: 0, y1: 0, x2: 150, y2: 0, lineWidth: 0.5 }] },
      { text: write(name) },
    ],
  }));
  const [first = [], ...rest] = sections.map((section) => sectionContent(section, pen, onFirst));
  const signOffLine: Content = { columns: signatures, margin: [0, 34, 0, 0], unbreakable: true };
  const top: Content[] = [
    {
      text: [
        ...write(title).map((run) => ({ ...run, bold: true })),
        ...write(`   ${subtitle}`).map((run) => ({ ...run, fontSize: 12 })),
      ],
      fontSize: 18,
      margin: [0, 0, 0, 6],
    },
    simulated
      ? { text: write(t('paper.simulated')), bold: true, color: '#5b3fb0', fontSize: 10, margin: [0, 0, 0, 6] }
      : [],
    externalPower
      ? { text: write(externalPower), bold: true, color: '#8a5200', fontSize: 10, margin: [0, 0, 0, 6] }
      : [],
  ];
  const figures: Content = { table: { widths: tiles.map(() => '*'), body: [tiles] }, layout: 'noBorders' };
  if (onFirst === undefined) return { top, body: [figures, first, signOffLine, rest] };
  const further = [sections.map((one) => furtherPages(one, pen, onFirst)), traces ? traceCharts(traces, pen) : []];
  // It is signed on its first page, which is the one that gets read.
  return { top, body: [figures, first, rest, signOffLine, further] };
}

function styled(run: Run): ContentText {
  if (/^[ -~]*$/.test(run.text))
    return run.text.split(' ').some((word) => word.length > LONGEST_WORD) ? { ...run, wordBreak: 'break-all' } : run;
  // The Latin font would build ị from i and a dot, and every i in the file would then be copied and searched as ị.
  const isWhole = run.font === 'NotoSans' && !/\p{M}/u.test(run.text);
  return isWhole ? { ...run, fontFeatures: { ccmp: false } as never } : run;
}

function warningsOf({ missing }: Lettering): Message[] {
  const codes = [...missing].map((letter) => `U+${letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`);
  const letters = [...codes.slice(0, MOST_MISSING), ...(codes.length > MOST_MISSING ? ['…'] : [])].join(', ');
  return missing.size > 0 ? [message('paper.no-font', { letters })] : [];
}

export async function documentPdf(document: ReportDocument, { t, say, language }: Wording, onePage = false) {
  const { default: pdfmake } = await import('pdfmake');
  const lettering = new Lettering(language.code);
  const { files } = lettering;
  pdfmake.setFonts(files);
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((file) =>
    Object.values(files).some(({ normal, bold }) => file === normal || file === bold),
  );

  const write: Pen['write'] = (text) => lettering.runsOf(text).map(styled);
  const { top, body } = contentOf(document, { t, write }, onePage);
  const { title, subtitle, simulated, externalPower } = document;
  const marks = [simulated && t('paper.simulated-short'), externalPower && t('external.short')];
  const foot = [subtitle, ...marks, language.note].filter(Boolean).join('  ·  ');
  write(foot);
  // The file says so itself, as nobody watches an automatic report being made.
  const warnings = warningsOf(lettering);
  const bytes = await pdfmake
    .createPdf({
      info: { title: `${title}: ${subtitle}`, creator: 'Panel Station' },
      language: language.code,
      pageSize: 'A4',
      pageMargins: [40, 36, 40, 40],
      defaultStyle: { font: 'NotoSans', fontSize: 8, lineHeight: 0.95, color: '#16202c' },
      footer: (page, pages) => ({
        text: write(`${foot}  ·  ${page} / ${pages}`),
        color: QUIET,
        margin: [40, 12, 40, 0],
      }),
      content: [
        top,
        warnings.map((warning) => ({ text: write(say(warning)), color: '#b3261e', margin: [0, 0, 0, 6] })),
        body,
      ],
    })
    .getBuffer();
  return { bytes, warnings };
}

import {
  cellText,
  isNumeric,
  SIMULATED_MARK,
  type Cell,
  type ReportDocument,
  type Section,
} from '../../app/reports/document.ts';
import { barSvg } from './bar-svg.ts';
import { escapeMarkup as escape } from './markup.ts';

const STYLE = `
body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem; color: #16202c; font: 15px/1.4 system-ui, 'Microsoft YaHei', 'Noto Sans SC', sans-serif }
h1 { margin: 0 } h2 { margin: 2rem 0 0.2rem; font-size: 1.15rem } p { margin: 0.2rem 0 0.6rem; color: #4d5a69 }
.simulated { padding: 0.4rem 0.8rem; background: #4a3a75; color: #fff; font-weight: 600 }
.row { display: flex; flex-wrap: wrap; gap: 0.6rem; margin: 1rem 0 } .row > div { flex: 1 }
.tile { padding: 0.6rem; background: #eef2f6; white-space: nowrap } .tile b { display: block; font-size: 1.6rem }
.sign { margin-top: 4rem; border-top: 1px solid }
table { width: 100%; border-collapse: collapse } th, td { padding: 0.2rem 0.6rem 0.2rem 0; border-bottom: 1px solid #d5dae0; text-align: left }
.number { text-align: right; font-variant-numeric: tabular-nums }`;

function sectionHtml({ title, note, columns, rows, bars }: Section): string {
  const aligned = (column: number) => (columns && isNumeric(rows[0]?.[column]) ? ' class="number"' : '');
  const row = (cells: Cell[], tag: string) =>
    `<tr>${cells.map((cell, column) => `<${tag}${aligned(column)}>${escape(cellText(cell))}</${tag}>`).join('')}</tr>`;
  const table = `<table>${columns ? row(columns, 'th') : ''}${rows.map((cells) => row(cells, 'td')).join('\n')}</table>`;
  return `<h2>${escape(title)}</h2>${rows.length === 0 ? '<p>None.</p>' : `${note ? `<p>${escape(note)}</p>` : ''}${bars ? barSvg(bars) : ''}${table}`}`;
}

/** One file, with no script and nothing to fetch. */
export const documentHtml = ({
  title,
  subtitle,
  simulated,
  headlines,
  sections,
  signOff,
}: ReportDocument): string => `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escape(`${title}: ${subtitle}`)}</title><style>${STYLE}</style></head><body>
<h1>${escape(title)}</h1><p>${escape(subtitle)}</p>${simulated ? `<div class="simulated">${SIMULATED_MARK}</div>` : ''}
<div class="row">${headlines.map(([name, value]) => `<div class="tile">${escape(name)}<b>${escape(cellText(value))}</b></div>`).join('')}</div>
${sections.map(sectionHtml).join('\n')}
<div class="row">${signOff.map((name) => `<div class="sign">${escape(name)}</div>`).join('')}</div>
</body></html>
`;

import { cellText, isNumeric, type Cell, type ReportDocument, type Section } from '../../app/reports/document.ts';
import { PARETO_NAMES_PADDING, type ParetoBar } from '../../app/reports/pareto-chart.ts';
import type { Wording } from '../../app/reports/wording.ts';
import { barSvg, mapSvg, paretoSvg } from './chart-svg.ts';
import { escapeMarkup as escape } from './markup.ts';

const STYLE = `
body { max-width: 60rem; margin: 2rem auto; padding: 0 1rem; color: #16202c; font: 15px/1.4 system-ui, sans-serif }
h1 { margin: 0 } h2 { margin: 2rem 0 0.2rem; font-size: 1.15rem } p { margin: 0.2rem 0 0.6rem; color: #4d5a69 }
.external { padding: 0.4rem 0.8rem; background: #f5b52e; color: #1a1300; font-weight: 600 }
.simulated { padding: 0.4rem 0.8rem; background: #4a3a75; color: #fff; font-weight: 600 }
.row { display: flex; flex-wrap: wrap; gap: 0.6rem; margin: 1rem 0 } .row > div { flex: 1 }
.tile { padding: 0.6rem; background: #eef2f6; white-space: nowrap } .tile b { display: block; font-size: 1.6rem }
.sign { margin-top: 4rem; border-top: 1px solid }
table { width: 100%; border-collapse: collapse } th, td { padding: 0.2rem 0.6rem 0.2rem 0; border-bottom: 1px solid #d5dae0; text-align: left }
.names { display: flex; margin-bottom: 0.8rem; text-align: center } .names > span { flex: 1 1 0; min-width: 0; overflow-wrap: anywhere } svg { display: block }
.number { text-align: right; font-variant-numeric: tabular-nums }`;

function paretoHtml(bars: readonly ParetoBar[]): string {
  const names = bars.map(({ label }) => `<span>${escape(label)}</span>`).join('');
  return `${paretoSvg(bars)}<div class="names" style="padding: ${PARETO_NAMES_PADDING}">${names}</div>`;
}

const mapsHtml = (maps: NonNullable<Section['maps']>) =>
  `<div class="row">${maps.map(({ label, cells }) => `<div>${mapSvg(cells)}${escape(label)}</div>`).join('')}</div>`;

function sectionHtml({ title, note, columns, rows, bars, pareto, maps }: Section, { t }: Wording): string {
  const heading = `<h2>${escape(title)}</h2>`;
  if (rows.length === 0) return `${heading}<p>${escape(t('paper.none'))}</p>`;
  const aligned = (column: number) => (columns && isNumeric(rows[0]?.[column]) ? ' class="number"' : '');
  const row = (cells: Cell[], tag: string) =>
    `<tr>${cells.map((cell, column) => `<${tag}${aligned(column)}>${escape(cellText(cell, t))}</${tag}>`).join('')}</tr>`;
  const table = `<table>${columns ? row(columns, 'th') : ''}${rows.map((cells) => row(cells, 'td')).join('\n')}</table>`;
  return [
    heading,
    note && `<p>${escape(note)}</p>`,
    bars && barSvg(bars),
    pareto && paretoHtml(pareto),
    maps && mapsHtml(maps),
    table,
  ]
    .filter(Boolean)
    .join('');
}

/** One file, with no script and nothing to fetch. */
export function documentHtml(
  { title, subtitle, simulated, externalPower, headlines, sections, signOff }: ReportDocument,
  words: Wording,
): string {
  const { t, language } = words;
  return `<!doctype html>
<html lang="${escape(language.code)}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${escape(`${title}: ${subtitle}`)}</title><style>${STYLE}</style></head><body>
<h1>${escape(title)}</h1><p>${escape(subtitle)}</p>${simulated ? `<div class="simulated">${escape(t('paper.simulated'))}</div>` : ''}${externalPower ? `<div class="external">${escape(externalPower)}</div>` : ''}
<div class="row">${headlines.map(([name, value]) => `<div class="tile">${escape(name)}<b>${escape(cellText(value, t))}</b></div>`).join('')}</div>
${sections.map((section) => sectionHtml(section, words)).join('\n')}
<div class="row">${signOff.map((name) => `<div class="sign">${escape(name)}</div>`).join('')}</div>
${language.note && `<p><small>${escape(language.note)}</small></p>`}</body></html>
`;
}

import type { Trace } from '../waveforms/trace.ts';
import type { MapCell } from './defect-map.ts';
import type { ParetoBar } from './pareto-chart.ts';

/** A share of 1, which each format shows as a percentage. */
export interface Share {
  share: number;
}

export type Cell = string | number | boolean | null | Share;

export interface Bar {
  label: string;
  /** Stacked. Each tone has its own place in the stack and its own column in the table beside it. */
  parts: { value: number; tone: 'good' | 'bad' | 'plain' }[];
}

export interface Section {
  title: string;
  note?: string;
  /** Left out, the rows are pairs of a name and its value. */
  columns?: string[];
  rows: Cell[][];
  bars?: Bar[];
  pareto?: ParetoBar[];
  maps?: { label: string; cells: MapCell[] }[];
}

/** A report or a certificate before it has a format, so that all formats say the same. */
export interface ReportDocument {
  title: string;
  subtitle: string;
  simulated: boolean;
  /** Says that a plant's own tester gave the power. It stands above the figures. */
  externalPower?: string;
  headlines: [name: string, value: Cell][];
  sections: Section[];
  /** They follow the signatures, on a page of their own. */
  traces?: { title: string; note: string; charts: { label: string; trace: Trace }[] };
  signOff: string[];
}

export const share = (value: number | null): Share | null => (value === null ? null : { share: value });

export function cellText(cell: Cell, t: (key: 'app.yes' | 'app.no') => string): string {
  if (cell === null) return '–';
  if (typeof cell === 'boolean') return t(cell ? 'app.yes' : 'app.no');
  return typeof cell === 'object' ? `${(100 * cell.share).toFixed(1)} %` : String(cell);
}

export const isNumeric = (cell: Cell | undefined): boolean => typeof cell === 'number' || typeof cell === 'object';

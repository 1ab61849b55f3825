import { cleanLabel, MAX_SCAN_LENGTH, toHalfWidth } from '../labels/clean.ts';
import { decodeLabel, namesOnePanel, type LabelContext } from '../labels/decode.ts';
import { behindIdentifier } from '../labels/identifiers.ts';
import { modelsIn } from '../labels/model-names.ts';
import { LabelShapes } from '../labels/shapes.ts';
import type { Profile } from '../profiles/profile.ts';
import { orRefusal, Refusal } from '../text/errors.ts';
import type { Cell } from './list.ts';
import type { Span } from './ranges.ts';
import { SerialPhrase, type Doubts } from './serial-phrase.ts';
import { DITTO, PLACEHOLDER } from './words.ts';

/** What a cell holds, wherever it stands. */
export interface Content {
  text: string;
  isNumber?: boolean;
  mark?: 'merged' | 'ditto' | 'none' | 'formula';
  spans: readonly Span[];
  cartons: readonly string[];
  models: readonly Profile[];
  /** Long words with digits that are no label. */
  oddWords: readonly string[];
  doubts?: Doubts;
}

const NOTHING = { spans: [], cartons: [], models: [], oddWords: [] } as const;
/** Any alphabet's, so that a look-alike letter leaves a damaged serial and not two harmless halves. */
const WORD = /[\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\d\uFFFD?]+/gu;
/** A label that is printed in groups, between signs that never stand inside one. */
const GROUPED = /\b[0-9A-Z]+(?:[ \u2010-\u2015-]{1,3}[0-9A-Z]+)+/g;
/** In "A-B-C" the hyphens only part the serials. */
const CHAIN = /\b[0-9A-Z]{10,}(?:-[0-9A-Z]{10,}){2,}/g;
const CODED = /^\W*(?:\]\w\w)?(?:\[\)>|\(\d\d\)|0[12]\d{14})/;
const SHORTEST_ODD_WORD = 10;
const CACHED = 2000;

/** Without the tricks that people use to keep a spreadsheet from reading text as a number. */
const textOf = (cell: string) =>
  toHalfWidth(cell)
    .replace(/[\u200B-\u200F\u2060\uFEFF\u00AD]/g, '')
    .replaceAll('\u00A0', ' ')
    .trim()
    .replace(/^="(.*)"$|^'(?!')([^']*)$/, '$1$2');

export class CellReader {
  readonly shapes: LabelShapes;
  private readonly shortest: number;
  /** Cartons, models and notes repeat from row to row. */
  private readonly seen = new Map<string, Content>();

  constructor(readonly context: LabelContext<Profile>) {
    this.shapes = new LabelShapes(context);
    this.shortest = Math.min(...this.shapes.lengths);
  }

  read(cell: Cell | undefined): Content | undefined {
    if (cell === undefined || cell === '') return undefined;
    if (typeof cell === 'number') return { ...NOTHING, ...this.read(String(cell)), text: String(cell), isNumber: true };
    if (typeof cell === 'object')
      return { ...NOTHING, ...('formula' in cell ? { text: cell.formula, mark: 'formula' } : { text: '', ...cell }) };
    if (/^\d{1,7}$/.test(cell)) return { ...NOTHING, text: cell };
    const known = this.seen.get(cell);
    if (known) return known;
    if (this.context.dataIdentifiers !== 'always' && this.isPanel(cell))
      return { ...NOTHING, text: cell, spans: [{ first: cell }] };
    const text = textOf(cell);
    if (!text) return undefined;
    const mark = DITTO.test(text) ? 'ditto' : PLACEHOLDER.test(text) ? 'none' : undefined;
    const content = mark ? ({ ...NOTHING, text, mark } as const) : (this.readCode(text) ?? this.readWords(text));
    if (this.seen.size >= CACHED) this.seen.clear();
    this.seen.set(cell, content);
    return content;
  }

  private isPanel(id: string): boolean {
    const kind = this.shapes.kindOf(id);
    return kind !== undefined && kind !== 'carton';
  }

  /** A 2D label that was scanned into the sheet. */
  private readCode(text: string): Content | undefined {
    const label = CODED.test(text) ? orRefusal(() => decodeLabel(text, this.context)) : undefined;
    if (!label || label instanceof Refusal) return undefined;
    const models = this.context.profiles.filter(({ model }) => model === label.model);
    const spans = namesOnePanel(label) ? [{ first: label.id }] : [];
    return { ...NOTHING, text, models, spans, cartons: label.kind === 'carton' ? [label.id] : [] };
  }

  /** The labels that one word is: itself, what follows its identifier, or serials back to back. */
  private labelsOf(word: string): string[] {
    const { shapes, context } = this;
    if (word.length < this.shortest) return [];
    const behind = context.dataIdentifiers === 'never' ? [] : behindIdentifier(word);
    const one = (context.dataIdentifiers === 'always' ? [...behind, word] : [word, ...behind]).find((id) =>
      shapes.kindOf(id),
    );
    if (one) return [one];
    const cuts = shapes.panelLengths
      .filter((length) => word.length % length === 0)
      .map((length) => word.match(new RegExp(`.{1,${length}}`, 'g')) ?? []);
    return cuts.find((pieces) => pieces.every((piece) => this.isPanel(piece))) ?? [];
  }

  /** Closes up the groups of a label, or of a range's two ends. A word that is a label already joins no other. */
  private closeUp(groups: string): string {
    if (groups.length < this.shortest || groups.length > MAX_SCAN_LENGTH) return groups;
    const hasLabel = (text: string) => text.match(WORD)?.some((word) => this.labelsOf(word).length > 0);
    const labels = hasLabel(groups) || !/[A-Z]/.test(groups) ? [] : this.labelsOf(cleanLabel(groups));
    if (labels.length > 0) return labels.join(labels.length === 2 && / - /.test(groups) ? '~' : ',');
    const parts = groups.split(' ');
    if (parts.length === 1) return groups;
    // Among other words, a label's groups are the run of those that have digits.
    const isGroup = (part: string) => /\d/.test(part) && !hasLabel(part);
    const runs = parts.every(isGroup)
      ? parts
      : parts
          .map((part, index) => (index > 0 && isGroup(part) && isGroup(parts[index - 1] ?? '') ? ' ' : '\n') + part)
          .join('')
          .slice(1)
          .split('\n');
    return runs.map((run) => this.closeUp(run)).join(' ');
  }

  private readWords(text: string): Content {
    const models = modelsIn(text, this.context.profiles);
    const capitals = text.replace(/[a-z]/g, (letter) => letter.toUpperCase());
    // A plant's own label may have signs among its characters.
    if (this.isPanel(capitals)) return { ...NOTHING, text, spans: [{ first: capitals }] };
    const upper = capitals
      .replace(GROUPED, (groups) => this.closeUp(groups))
      .replace(CHAIN, (serials) => serials.replaceAll('-', ','));
    const [phrase, cartons, oddWords] = [new SerialPhrase(upper), [] as string[], [] as string[]];
    for (const { 0: word, index } of upper.matchAll(WORD)) {
      const labels = this.labelsOf(word);
      const [label] = labels;
      if (label && this.isPanel(label)) phrase.addSerials(labels, index, word.length);
      else if (label) cartons.push(label);
      else if (word.length >= SHORTEST_ODD_WORD && /\d.*\d/.test(word)) oddWords.push(word);
      else if (/\d$/.test(word)) phrase.addTail(word, index);
    }
    return { text, spans: phrase.spans, cartons, models, oddWords, doubts: phrase.close() };
  }
}

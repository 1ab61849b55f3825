import { cleanLabel, MAX_SCAN_LENGTH } from '../labels/clean.ts';
import type { LabelContext } from '../labels/decode.ts';
import { isFreeSerial, readPlain } from '../labels/plain.ts';
import type { Profile } from '../profiles/profile.ts';
import { orRefusal, Refusal } from '../text/errors.ts';
import { message, type Message } from '../text/message.ts';
import { quote, type Account, type Place } from './account.ts';
import type { Content } from './cells.ts';
import type { SerialBook } from './serial-book.ts';
import type { Table } from './table.ts';
import { ERROR_VALUE } from './words.ts';

export const SCIENTIFIC = /^\d([.,]\d+)?E\+\d+$/i;
const MOST_IN_A_COLUMN = 100;

/** Why a text that stands for a serial is none. */
export function whyNoSerial(
  { text, isNumber, mark }: Pick<Content, 'text' | 'isNumber' | 'mark'>,
  context: LabelContext<Profile>,
): Message {
  if (mark === 'formula') return message('list.formula');
  if (ERROR_VALUE.test(text)) return message('list.error-value', { text });
  if (isNumber || SCIENTIFIC.test(text) || /^\d{8,14}$|^\d+[.,]\d+$/.test(text))
    return message('list.number', { text });
  const read = orRefusal(() => readPlain(text, context));
  if (!(read instanceof Refusal)) return message('list.not-a-serial', { kind: read.kind, id: read.id });
  // In a file, no keyboard layout is to blame.
  if (/layout|input-method/.test(read.reason.key) || text.length > MAX_SCAN_LENGTH) return message('list.odd-serial');
  if (read.reason.key === 'label.swapped') return message('label.character', read.reason.params);
  if (read.reason.key !== 'label.length') return read.reason;
  const free = !context.profile && context.profiles.find(({ labels }) => isFreeSerial(cleanLabel(text), labels));
  return free
    ? message('list.needs-model', { model: free.model })
    : message('list.length', { text: quote(text), ...read.reason.params });
}

export interface Suspect extends Required<Place> {
  content: Content;
  profile: Profile | undefined;
  /** In a column of serials, it would be a damaged one. Otherwise only a word like the file's serials is. */
  standsForOne: boolean;
}

/** Cells that may be damaged serials. Which columns hold serials is known only at a table's end, so they wait for it. */
export class Suspects {
  private waiting = new Map<number, Suspect[]>();
  private readonly strays: (Suspect & { sheet: string | null })[] = [];

  constructor(
    private readonly account: Account,
    private readonly book: SerialBook,
    private readonly context: LabelContext<Profile>,
  ) {}

  add(suspect: Suspect, table: Table): void {
    const others = this.waiting.get(suspect.column) ?? [];
    if (others.length < MOST_IN_A_COLUMN) this.waiting.set(suspect.column, [...others, suspect]);
    else if (!this.settle(suspect, table)) this.warnOf(suspect);
  }

  endTable(table: Table): void {
    for (const suspect of [...this.waiting.values()].flat())
      if (!this.settle(suspect, table) && this.strays.length < 100 * MOST_IN_A_COLUMN)
        this.strays.push({ ...suspect, sheet: this.account.sheet });
    this.waiting = new Map();
  }

  /** A word may resemble serials that come only later in the file. */
  endFile(): void {
    for (const stray of this.strays) {
      this.account.sheet = stray.sheet;
      this.warnOf(stray);
    }
  }

  private lookalike({ oddWords }: Content): string | undefined {
    return oddWords.find((word) => this.book.resembles(word) || (/[^ -~]/.test(word) && /\d{4}$/.test(word)));
  }

  private settle({ content, profile, standsForOne, ...place }: Suspect, table: Table): boolean {
    if (!table.isSerialColumn(place.column)) return false;
    const text = standsForOne ? content.text : this.lookalike(content);
    if (text !== undefined)
      this.account.add('problems', place, whyNoSerial({ ...content, text }, { ...this.context, profile }));
    return text !== undefined;
  }

  private warnOf({ content, row, column }: Suspect): void {
    const text = this.lookalike(content);
    if (text) this.account.add('warnings', { row, column }, message('list.lookalike', { text: quote(text) }));
  }
}

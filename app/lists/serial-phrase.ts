// The serials of one cell, and what the words between them make of them.
import { stepsBetween, withTail, type Span } from './ranges.ts';
import { isThrough, OPEN_ENDED } from './words.ts';

const NEIGHBOURHOOD = 100;
const LOOK = 40;
const BEFORE_A_TAIL = /^\s*(?:[,;/、&+和及]|AND)\s*$/;
/** Between two serials, these leave no doubt that they are only two. */
const OF_A_LIST = /[,;、&+|\n]|\.\s|\b(?:AND|ALSO|OR)\b|[和及与與]/;

export interface Doubts {
  /** Numbers that were taken for the last digits of further serials. */
  tails: string[];
  /** What may stand for more serials than were taken. */
  unread: string[];
  /** It ends with "to", so its range may end in the next row. */
  isOpen: boolean;
}

/** Takes a cell's serials and numbers from the left. The text is in capitals. */
export class SerialPhrase {
  readonly spans: Span[] = [];
  private readonly doubts: Doubts = { tails: [], unread: [], isOpen: false };
  private start = 0;
  private end = 0;

  constructor(private readonly text: string) {}

  addSerials(serials: string[], at: number, length: number): void {
    const [open, [serial = '']] = [this.spans.at(-1), serials];
    const between = this.text.slice(this.end, Math.min(at, this.end + LOOK));
    const isBetween =
      /^\s*AND\s*$/.test(between) && /BETWEEN\W*$/.test(this.text.slice(Math.max(0, this.start - LOOK), this.start));
    if (open && open.last === undefined && serials.length === 1 && (isThrough(between) || isBetween))
      open.last = serial;
    else {
      const hasGap = open && (stepsBetween(open.last ?? open.first, serial) ?? 0) > 1;
      const words = between.replace(/\(.*?\)|S\/?N/g, '');
      if (hasGap && /[\p{L}>~]/u.test(words) && !OF_A_LIST.test(words)) this.doubts.unread.push(between.trim());
      this.spans.push(...serials.map((first) => ({ first })));
    }
    [this.start, this.end] = [at, at + length];
  }

  /** A short word that ends in a digit: a range's end, a neighbour's last digits, or nothing to do with the serials. */
  addTail(word: string, at: number): void {
    const open = this.spans.at(-1);
    const between = this.text.slice(this.end, Math.min(at, this.end + LOOK));
    const isCountOrTime = /^\s*(?![号號]|AND\b)\p{L}|^[.:]\d/u.test(
      this.text.slice(at + word.length, at + word.length + LOOK),
    );
    if (!open || isCountOrTime) return;
    const last = open.last ?? open.first;
    const steps = /^\d+$/.test(word) ? (stepsBetween(last, withTail(last, word)) ?? 0) : 0;
    const isNear = word.length > 1 && steps > 0 && steps <= NEIGHBOURHOOD;
    if (open.last === undefined && isThrough(between)) open.last = withTail(open.first, word);
    else if (BEFORE_A_TAIL.test(between) && isNear) {
      this.doubts.tails.push(word);
      this.spans.push({ first: withTail(last, word) });
    } else {
      if (
        /^\d+$/.test(word) &&
        (BEFORE_A_TAIL.test(between) || /\+$/.test(between) || (isNear && word.startsWith('0')))
      )
        this.doubts.unread.push(word);
      return;
    }
    this.end = at + word.length;
  }

  close(): Doubts {
    if (this.spans.length === 0) return this.doubts;
    const rest = this.text.slice(this.end, this.end + LOOK);
    const [openEnded] = OPEN_ENDED.exec(`${this.text.slice(Math.max(0, this.start - 12), this.start)}#${rest}`) ?? [];
    this.doubts.isOpen = isThrough(rest) && rest.trim() !== '-';
    if (openEnded ?? this.doubts.isOpen) this.doubts.unread.push(openEnded?.replace('#', '').trim() ?? rest.trim());
    return this.doubts;
  }
}

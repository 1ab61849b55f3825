import { english, message, type Message } from '../text/message.ts';
import type { ListAccount, ListNote, ListSource } from './list.ts';

/** Past this, notes of one kind are only counted. */
const MOST_NOTES = 200;
const MOST_PROBLEMS = 100;
const LONGEST_QUOTE = 80;

export interface Place {
  row?: number;
  column?: number;
}

/** One cell. */
export type At = Required<Place>;

type Part = Exclude<keyof ListAccount, 'read'>;

const letterOf = (column: number): string =>
  (column >= 26 ? letterOf(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));

export function quote(text: string): string {
  const line = text.slice(0, 4 * LONGEST_QUOTE).replace(/[\s\p{Cc}]+/gu, ' ');
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line;
}

export function placeOf({ sheet, row, column }: Pick<ListNote, 'sheet' | 'row' | 'column'>): Message[] {
  return [
    ...(sheet === null ? [] : [message('list.at-sheet', { sheet })]),
    ...(row === null ? [] : [message('list.at-row', { row })]),
    ...(column === null ? [] : [message('list.at-column', { column })]),
  ];
}

function describe(note: ListNote): string {
  const place = placeOf(note)
    .map(english)
    .join(', ')
    .replace(/^./, (first) => first.toUpperCase());
  const times = note.count > 1 ? ` ${english(message('list.times', { count: note.count }))}` : '';
  return `${place && `${place}: `}${english(note.reason)}${times}`;
}

/** Keeps the account of one file, in bounded memory. */
export class Account {
  sheet: string | null = null;
  private readonly notes: Record<Part, Map<string, ListNote>> = {
    ...{ guesses: new Map(), skipped: new Map() },
    ...{ warnings: new Map(), problems: new Map() },
  };
  private readonly unlisted: Record<Part, number> = { guesses: 0, skipped: 0, warnings: 0, problems: 0 };
  private readonly sources = new Map<string, ListSource>();

  get hasProblems(): boolean {
    return this.notes.problems.size > 0;
  }

  /** Each place has a note of its own. */
  add(part: Part, place: Place, reason: Message): void {
    this.keep(
      part,
      `${place.row} ${place.column} ${reason.key} ${Object.values(reason.params ?? {})[0]}`,
      place,
      reason,
      0,
    );
  }

  /** One note stands for all of its kind in a column, with the first one's row. */
  tally(part: Part, place: Place, reason: Message, count = 1): void {
    this.keep(part, `${place.column} ${reason.key} ${reason.params?.kind}`, place, reason, count);
  }

  took(as: ListSource['as'], column: number | undefined, heading: string | undefined, count: number): void {
    const key = `${this.sheet} ${as} ${column} ${heading}`;
    const source = this.sources.get(key);
    if (source) source.count += count;
    else if (this.sources.size < 10 * MOST_NOTES) {
      const place = { sheet: this.sheet, column: column === undefined ? null : letterOf(column) };
      this.sources.set(key, { ...place, heading: heading ? quote(heading) : null, as, count });
    }
  }

  close(): ListAccount {
    const sheets = [...new Set([...this.sources.values()].map(({ sheet }) => sheet))];
    const notesOf = (part: Part) => {
      const notes = [...this.notes[part].values()].sort(
        (a, b) => sheets.indexOf(a.sheet) - sheets.indexOf(b.sheet) || (a.row ?? 0) - (b.row ?? 0),
      );
      const count = this.unlisted[part];
      const rest = {
        sheet: null,
        row: null,
        column: null,
        count: 1,
        reason: message('list.more', { count }),
        message: '',
      };
      return [...notes, ...(count > 0 ? [rest] : [])].map((note) => ({ ...note, message: describe(note) }));
    };
    return {
      read: [...this.sources.values()],
      ...{ guesses: notesOf('guesses'), skipped: notesOf('skipped') },
      ...{ warnings: notesOf('warnings'), problems: notesOf('problems') },
    };
  }

  private keep(part: Part, identity: string, { row, column }: Place, reason: Message, more: number): void {
    const [notes, key] = [this.notes[part], `${this.sheet} ${identity}`];
    const note = notes.get(key);
    if (note) note.count += more;
    else if (notes.size >= (part === 'problems' ? MOST_PROBLEMS : MOST_NOTES)) this.unlisted[part]++;
    else {
      const place = { sheet: this.sheet, row: row ?? null, column: column === undefined ? null : letterOf(column) };
      notes.set(key, { ...place, count: more || 1, reason, message: '' });
    }
  }
}

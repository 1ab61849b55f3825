import { realDate } from '../files/dates.ts';
import { Refusal } from '../text/errors.ts';
import { message, type Message } from '../text/message.ts';
import { candidateDates, numberOf, type DateWindow } from './date-code.ts';
import { widthOf, type LabelField, type LabelScheme } from './scheme.ts';

export interface SchemeReading {
  /** Each named field's characters, or their meaning where the scheme gives one. */
  fields: Record<string, string>;
  dateCandidates: string[];
  warnings: Message[];
}

interface Piece {
  field: LabelField;
  code: string;
  /** Counted from 1, as on the datasheet. */
  position: number;
}

const LEAP_YEAR = 2000;

/** "0123456789ABC" as "0–9, A–C". */
function describeAlphabet(alphabet: string): string {
  const runs: string[] = [];
  for (const character of alphabet) {
    const run = runs.at(-1);
    if (run && run.charCodeAt(run.length - 1) + 1 === character.charCodeAt(0)) runs[runs.length - 1] += character;
    else runs.push(character);
  }
  return runs.map((run) => (run.length > 2 ? `${run[0]}–${run.at(-1)}` : [...run].join(', '))).join(', ');
}

function checkCharacters({ field, code, position }: Piece): void {
  for (let index = 0; index < code.length; index++) {
    const found = code.charAt(index);
    const allowed = field.literal?.charAt(index) ?? field.alphabet;
    if (allowed.includes(found)) continue;
    const swapped = found === 'Z' ? 'Y' : found === 'Y' ? 'Z' : undefined;
    throw new Refusal(swapped && allowed.includes(swapped) ? 'label.swapped' : 'label.character', {
      position: position + index,
      field: field.name,
      found,
      allowed: describeAlphabet(allowed),
    });
  }
}

function readDate(pieces: Piece[], window: DateWindow): string[] {
  const [year, month, day] = ['year', 'month', 'day'].map((name) => pieces.find((piece) => piece.field.name === name));
  if (!year || !month || !day) return [];
  const monthNumber = numberOf(month.field, month.code);
  const dayNumber = numberOf(day.field, day.code);
  if (!realDate(LEAP_YEAR, monthNumber, dayNumber)) {
    const position = monthNumber >= 1 && monthNumber <= 12 ? day.position : month.position;
    throw new Refusal('label.no-such-date', { position, month: monthNumber, day: dayNumber });
  }
  const dates = candidateDates(year.field, year.code, monthNumber, dayNumber, window);
  if (dates.length > 0) return dates;
  throw new Refusal('label.no-year', {
    position: year.position,
    found: year.code,
    month: monthNumber,
    day: dayNumber,
    ...window,
  });
}

/** Reads text that already has the scheme's length. */
export function readScheme(scheme: LabelScheme, text: string, window: DateWindow): SchemeReading {
  let offset = 0;
  const pieces = scheme.fields.map((field): Piece => {
    const start = offset;
    offset += widthOf(field);
    return { field, code: text.slice(start, offset), position: start + 1 };
  });
  pieces.forEach(checkCharacters);

  const fields = new Map<string, string>();
  const warnings: Message[] = [];
  for (const { field, code, position } of pieces) {
    const meaning = field.meanings?.[code];
    if (field.meanings && !meaning)
      warnings.push(message('label.unknown-code', { position, field: field.name, found: code }));
    fields.set(field.name, (fields.get(field.name) ?? '') + (meaning ?? code));
  }
  return { fields: Object.fromEntries(fields), dateCandidates: readDate(pieces, window), warnings };
}

// A serial with no fields has no form to be known by. It is known by its column's heading and its row's model.
import { cleanLabel, MAX_SCAN_LENGTH } from '../labels/clean.ts';
import { isFreeSerial } from '../labels/plain.ts';
import type { Profile } from '../profiles/profile.ts';
import type { Content } from './cells.ts';
import { stepsBetween, type Span } from './ranges.ts';
import { DATE, FOOTER } from './words.ts';

function spansIn(part: string, { labels }: Profile): Span[] | undefined {
  const isSerial = (id: string) => isFreeSerial(id, labels);
  if (part.length > MAX_SCAN_LENGTH || DATE.test(part) || FOOTER.test(part)) return undefined;
  const ends = part.split(/\s*(?:[~〜…至]|\.{2,}|\s(?:to|[-–—])\s)\s*/i).map(cleanLabel);
  const [first = '', last] = ends;
  if (ends.length > 1) return ends.length === 2 && ends.every(isSerial) ? [{ first, last }] : undefined;
  const words = part.split(/\s+/).map(cleanLabel);
  if (words.length > 1 && words.every((word) => isSerial(word) && word.length === words[0]?.length))
    return words.map((word) => ({ first: word }));
  // A hyphen may be a part of the serial, so it makes a range only between two halves that are alike.
  const halves = [part.slice(0, (part.length - 1) / 2), part.slice((part.length + 1) / 2)].map(cleanLabel);
  const [from = '', to = ''] = halves;
  const isRange =
    /[-–—]/.test(part[(part.length - 1) / 2] ?? '') && halves.every(isSerial) && from.slice(0, 2) === to.slice(0, 2);
  if (isRange && stepsBetween(from, to) !== undefined) return [{ first: from, last: to }];
  return isSerial(first) ? [{ first }] : undefined;
}

/** The cell as serials of this model, unless any part of it is none. */
export function asFreeSerials(content: Content, profile: Profile): Content | undefined {
  // Nothing in such a serial would show the zeros that a spreadsheet has dropped.
  if (
    content.mark ||
    content.isNumber ||
    (content.models.length > 0 && cleanLabel(content.text.slice(0, 99)) === cleanLabel(profile.model))
  )
    return undefined;
  const parts = content.text.split(/\s*[,;、|\n]\s*/).filter(Boolean);
  const spans = parts.map((part) => spansIn(part, profile));
  const isWhole = spans.length > 0 && spans.every(Boolean);
  return isWhole
    ? { text: content.text, spans: spans.flatMap((some) => some ?? []), cartons: [], models: [], oddWords: [] }
    : undefined;
}

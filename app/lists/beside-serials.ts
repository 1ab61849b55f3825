// What stands beside a row's serials, in their own cells and in the others, and may be a damaged one.
import type { Profile } from '../profiles/profile.ts';
import { message } from '../text/message.ts';
import { quote, type At } from './account.ts';
import type { Content } from './cells.ts';
import type { Reading } from './reading.ts';
import { isCartonTitle } from './row-details.ts';
import type { Found } from './row-serials.ts';
import { whyNoSerial } from './suspects.ts';
import { captionsIn, ERROR_VALUE, holdsSerials, TOTAL } from './words.ts';

/** What else a cell of serials holds. A carton ID among them is more likely a serial that has lost a character. */
export function cartonBeside(
  { content, spans }: Found,
  at: At,
  profile: Profile | undefined,
  reading: Reading,
): string | undefined {
  const { account, context, sheet, kind } = reading;
  const { text, cartons, oddWords, doubts } = content;
  const damaged = oddWords.filter((word) =>
    spans.some(({ first }) => first.slice(0, 4) === word.slice(0, 4) || first.slice(-9, -4) === word.slice(-9, -4)),
  );
  const isCaptioned =
    cartons.length > 0 && (text.includes(`${cartons[0]}:`) || captionsIn(text).some(({ role }) => role === 'carton'));
  const isOwn =
    cartons.length === 1 &&
    (isCaptioned || (spans.length === 1 && sheet.cartons.columns.size === 0 && !/[,;、\n]/.test(text)));
  for (const word of [...damaged, ...(isOwn ? [] : cartons)])
    account.add('problems', at, whyNoSerial({ text: word }, { ...context, profile }));
  for (const word of oddWords.filter(
    (one) => !damaged.includes(one) && Math.abs(one.length - (spans[0]?.first.length ?? 0)) < 3,
  ))
    account.add('warnings', at, message('list.lookalike', { text: quote(word) }));
  if (doubts?.tails.length) account.tally('guesses', at, message('list.tails', { text: quote(text) }));
  if (doubts?.unread.length)
    account.add('warnings', at, message('list.unread', { words: quote(doubts.unread.join(', ')), text: quote(text) }));
  if (isOwn && kind === 'hold')
    account.tally('warnings', at, message('list.carton-not-held', { carton: cartons.join() }));
  else if (isOwn && !isCaptioned)
    account.tally('guesses', at, message('list.carton-among', { carton: cartons.join() }));
  return isOwn ? cartons[0] : undefined;
}

export function checkOtherCell(at: At, content: Content, reading: Reading): void {
  const { table, cartons } = reading.sheet;
  const role = table.roles.get(at.column);
  if ((content.mark && content.mark !== 'ditto' && !ERROR_VALUE.test(content.text)) || isCartonTitle(content)) return;
  const [carton] = content.cartons;
  if (carton && reading.kind === 'hold' && role !== 'carton' && !table.isSerialColumn(at.column))
    reading.account.tally('warnings', at, message('list.carton-not-held', { carton }));
  table.filled.add(at.column);
  const isDetail = role !== undefined && !holdsSerials(role) && role !== 'doubtful';
  // A column's first cells may be damaged serials that only later rows show to be so.
  const mayBeSerial =
    table.isSerialColumn(at.column) ||
    role === 'to' ||
    content.cartons.length + content.oddWords.length > 0 ||
    /E\+|^\d{8}/i.test(content.text);
  const isCarton = content.cartons.length > 0 && (cartons.columns.get(at.column)?.repeats ?? 0) > 1;
  if (role === 'to' && /\d/.test(content.text) && table.serialColumns.has(at.column - 1)) table.noteSerials(at.column);
  if (isDetail ? content.oddWords.length === 0 || role === 'carton' : !mayBeSerial || isCarton) return;
  const standsForOne =
    !isDetail &&
    !TOTAL.test(content.text) &&
    !/:$/.test(content.text) &&
    (content.mark !== undefined || /\d/.test(content.text) || table.roles.get(at.column) === 'serial');
  reading.suspects.add({ ...at, content, profile: reading.profileAt(at.column), standsForOne }, table);
}

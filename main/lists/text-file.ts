import iconv from 'iconv-lite';
import { unicodeEncodingOf } from '../../app/files/unicode.ts';
import { captionsIn, roleOf } from '../../app/lists/words.ts';
import { Refusal } from '../../app/text/errors.ts';

const CODE_PAGES = ['windows-1252', 'gbk', 'big5', 'shift_jis', 'euc-kr'];
/** More than a spreadsheet's row can hold of cells, or of characters in one. */
export const LONGEST_ROW = 1_000_000;

/** A file that can be read several times, a piece at a time, so that it is never in memory whole. */
export type Pieces = () => Iterable<Buffer>;

function isValid(pieces: Pieces, encoding: string): boolean {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    for (const piece of pieces()) decoder.decode(piece, { stream: true });
    decoder.decode();
    return true;
  } catch (error) {
    if (error instanceof TypeError) return false;
    throw error;
  }
}

const knownWordsIn = (text: string) =>
  text.split(/[,;\t|\r\n<>]+/).filter((cell) => /[^ -~]/.test(cell) && (roleOf(cell) || captionsIn(cell).length > 0))
    .length;

/**
 * Serials, cartons and models are ASCII in every one of these code pages, so the choice matters only for the headings.
 * It goes to whichever makes the most of them known.
 */
function encodingOf(pieces: Pieces): string {
  const [start = Buffer.alloc(0)] = pieces();
  const unicode = unicodeEncodingOf(start);
  if (unicode !== 'utf-8' || isValid(pieces, unicode)) return unicode;
  const scores = CODE_PAGES.map((codePage) => knownWordsIn(iconv.decode(start, codePage)));
  return CODE_PAGES[scores.indexOf(Math.max(...scores))] ?? 'windows-1252';
}

export function textOf(pieces: Pieces) {
  const encoding = encodingOf(pieces);
  const tidy = (text: string) =>
    text
      .replace(/\r+\n?/g, '\n')
      .replaceAll('\x1a', '')
      .replaceAll('\uFEFF', '');
  /** In runs of whole lines, each ended by a line feed. */
  function* lines(): Iterable<string> {
    const decoder = iconv.getDecoder(encoding);
    let rest = '';
    for (const piece of pieces()) {
      const text = rest + decoder.write(piece);
      // A return at the very end may have its line feed in the next piece.
      const end = 1 + Math.max(text.lastIndexOf('\n'), text.replace(/\r{1,9}$/, '').lastIndexOf('\r'));
      rest = text.slice(end);
      if (rest.length > LONGEST_ROW) throw new Refusal('list.too-wide');
      if (end > 0) yield tidy(text.slice(0, end));
    }
    yield tidy(rest + (decoder.end() ?? ''));
  }
  const [head = Buffer.alloc(0)] = pieces();
  return {
    start: iconv.decode(head, encoding),
    whole: () => iconv.decode(Buffer.concat([...pieces()]), encoding),
    lines,
  };
}

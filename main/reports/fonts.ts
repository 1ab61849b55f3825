import fs from 'node:fs';
import { localeOf } from '../../app/text/languages.ts';
import { installed } from '../data/install.ts';

/** The first that has a letter draws it. The screens bring the same files, in `renderer/style/fonts.css`. */
const SCRIPTS = ['NotoSans', 'NotoSansThai', 'NotoSansDevanagari', 'NotoSansKhmer', 'NotoSansArabic'];
/** These draw some of the same characters differently, so the reader's own comes first. */
const HAN: Record<string, string> = { Hans: 'NotoSansSC', Hant: 'NotoSansTC', Jpan: 'NotoSansJP', Kore: 'NotoSansKR' };
const RIGHT_TO_LEFT = 'NotoSansArabic';
const MISSING = '\uFFFD';
/** A space, a dash or a quotation mark takes the width of the script that it follows. */
const SIGNS_OF_ANY_SCRIPT = /^[ \u2010-\u2027]$/;

export interface Run {
  text: string;
  font: string;
}

const fileOf = (family: string, weight: string) => installed('dist', 'renderer', 'assets', `${family}_${weight}.ttf`);

/** Chooses the font for each letter of one document. Only those that it uses are opened and embedded. */
export class Lettering {
  /** What no font has. Each is drawn as a sign that something is missing. */
  readonly missing = new Set<string>();
  private readonly families: string[];
  /** For each family, the first and last code point of each stretch that it has. The build writes it. */
  private readonly coverage = JSON.parse(
    fs.readFileSync(installed('dist', 'main', 'font-coverage.json'), 'utf8'),
  ) as Record<string, [number, number][]>;
  private readonly known = new Map<string, string[]>();
  private readonly letters = new Intl.Segmenter();

  constructor(language: string) {
    const own = HAN[localeOf(language)?.maximize().script ?? ''] ?? [];
    this.families = [...new Set([SCRIPTS, own, Object.values(HAN)].flat())];
  }

  /** The largest fonts come in one weight only. */
  get files(): Record<string, { normal: string; bold: string }> {
    const filesOf = (family: string) => {
      const [normal, bold] = [fileOf(family, '400Regular'), fileOf(family, '700Bold')];
      return { normal, bold: fs.existsSync(bold) ? bold : normal };
    };
    return Object.fromEntries(this.families.map((family) => [family, filesOf(family)]));
  }

  runsOf(given: string): Run[] {
    const text = given.normalize().replace(/(?!\n)[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ');
    if (/^[ -~]*$/.test(text)) return [{ text, font: 'NotoSans' }];
    const runs: Run[] = [];
    for (const { segment } of this.letters.segment(text)) {
      const [last, able] = [runs.at(-1), this.familiesWith(segment)];
      if (able.length === 0)
        this.missing.add([...segment].find((one) => this.familiesWith(one).length === 0) ?? segment);
      const stays = last && able.includes(last.font) && SIGNS_OF_ANY_SCRIPT.test(segment);
      const font = stays ? last.font : (able[0] ?? 'NotoSans');
      const drawn =
        able.length > 0 ? segment.replace(/(?![\u200C\u200D])\p{Default_Ignorable_Code_Point}/gu, '') : MISSING;
      if (last?.font === font) last.text += drawn;
      else runs.push({ text: drawn, font });
    }
    return runs.map(withBreaks).flatMap(inDrawingOrder);
  }

  private familiesWith(letter: string): string[] {
    const points = [...letter.replace(/[\n\p{Default_Ignorable_Code_Point}]/gu, '')].map(
      (one) => one.codePointAt(0) ?? 0,
    );
    const has = (family: string) =>
      points.every((point) => this.coverage[family]?.some(([first, last]) => first <= point && point <= last));
    const able = this.known.get(letter) ?? this.families.filter(has);
    this.known.set(letter, able);
    return able;
  }
}

/** Thai and Khmer put no spaces between words, and the PDF library would not know where to end a line. */
function withBreaks({ text, font }: Run): Run {
  const isUnbroken = /Thai|Khmer/.test(font) && /\S{20}/.test(text);
  const words = isUnbroken ? [...new Intl.Segmenter('th', { granularity: 'word' }).segment(text)] : [];
  return { text: isUnbroken ? words.map(({ segment }) => segment).join('\u200B') : text, font };
}

/** The PDF library turns each word of such a script round, but sets the words themselves from the left. */
function inDrawingOrder({ text, font }: Run): Run[] {
  if (font !== RIGHT_TO_LEFT) return [{ text, font }];
  const words = text.trimEnd().split(/( +)/).reverse();
  return [...words, text.slice(text.trimEnd().length)]
    .filter(Boolean)
    .map((word) => ({ text: word, font: word.trim() ? font : 'NotoSans' }));
}

// GS1 element strings. The check digit of a GTIN is not checked, as the station does not use the GTIN.
import { Refusal } from '../text/errors.ts';
import { cleanLabel } from './clean.ts';
import { noFields, type CodeFields, type LabelContext } from './label.ts';
import { labelsAfter } from './run-together.ts';
import { GS } from './separators.ts';
import { LabelShapes } from './shapes.ts';

const STANDARD = 'GS1';
const [SSCC, SERIAL, PART] = ['00', '21', '240'];

/** An application identifier whose value has a predefined length needs no separator after it. */
const FIXED = /^(?:(00)(\d{18})|(0[1-3])(\d{14})|(1[1-9]|3[1-6]\d\d)(\d{6})|(20)(\d\d)|(41\d)(\d{13}))/;
const VARIABLE = new RegExp(`^(10|2[12]|3[07]|9\\d|2[3-5]\\d|4[02]\\d|71\\d|(?:39|43|7[02]|8[0-2])\\d\\d)([^${GS}]+)`);
/** Signs that scanners are set to send for FNC1. GS1 allows few of them in a value, and no serial here has one. */
const STAND_INS = /[|~^@*;,$`\]{}\\<> ]/g;

type Element = [identifier: string, value: string];

function unbracketed(text: string): Element[] | undefined {
  const elements: Element[] = [];
  for (let rest = text; rest;) {
    const match = rest.startsWith(GS) ? [GS] : (FIXED.exec(rest) ?? VARIABLE.exec(rest));
    if (!match) return undefined;
    const [whole = '', identifier, value] = [...match].filter(Boolean);
    if (identifier && value) elements.push([identifier, value]);
    rest = rest.slice(whole.length);
  }
  return elements;
}

const pairsIn = (text: string, pattern: RegExp) =>
  [...text.matchAll(pattern)].map(([, identifier = '', value = '']): Element => [identifier, value.replaceAll(GS, '')]);

function elementsIn(text: string): Element[] | undefined {
  if (/^[([]\d{2,4}[)\]]/.test(text)) return pairsIn(text, /[([](\d{2,4})[)\]]((?:(?![([]\d{2,4}[)\]]).)*)/g);
  const link = /^HTTPS?:\/\/.*?(\/01\/\d{8,14}(?:[/?].*)?)$/.exec(text)?.[1];
  return link ? pairsIn(link, /[/?&](\d{2,4}|[A-Z]+(?==))[/=]([^/?&]+)/g) : unbracketed(text.replace(STAND_INS, GS));
}

/** Takes upper-case text with every known separator as GS. Undefined if it is no element string. */
export function gs1Fields(text: string, context: LabelContext): CodeFields | undefined {
  const elements = elementsIn(text);
  if (!elements?.length) return undefined;
  const fields = noFields(STANDARD);
  for (const [identifier, value] of elements)
    fields[
      identifier === SERIAL ? 'items' : identifier === SSCC ? 'cartons' : identifier === PART ? 'parts' : 'others'
    ].push(value);

  const shapes = new LabelShapes(context);
  const hasNoForm = context.profile && !context.profile.labels.serial;
  if (
    hasNoForm ||
    !/^\W*\d/.test(text) ||
    /^[([]/.test(text) ||
    fields.items.some((item) => shapes.kindOf(cleanLabel(item)))
  )
    return fields;
  // A wedge scanner often drops FNC1, and a lot number then swallows the serial, or the serial a lot number.
  const isFields = (rest: string) => unbracketed(rest.replace(/^[^0-9A-Z]+/, '').replace(STAND_INS, GS)) !== undefined;
  const items = labelsAfter(/21/g, text, shapes, isFields);
  if (items.length === 0) return fields;
  if (items.length > 1) throw new Refusal('scan.no-separators', { standard: STANDARD });
  const rest = cleanLabel(text).replace(items.join(), GS);
  const parts = context.profiles.map(({ model }) => model).filter((model) => rest.includes(PART + cleanLabel(model)));
  return { ...noFields(STANDARD), items, parts: parts.length > 0 ? parts : fields.parts };
}

// ISO/IEC 15434: "[)>" RS, then for each format its number, GS between its fields, and RS; at last EOT.
import { Refusal } from '../text/errors.ts';
import { cleanLabel } from './clean.ts';
import { gs1Fields } from './gs1.ts';
import { noFields, type CodeFields, type LabelContext } from './label.ts';
import { labelsAfter } from './run-together.ts';
import { GS } from './separators.ts';
import { LabelShapes } from './shapes.ts';

const STANDARD = 'ISO 15434';
/** Whatever stands around the format's number is what this scanner sends for RS and GS. */
const HEADER = /^\[\)>([^0-9A-Z]*|RS)(\d\d)(GS|[^0-9A-Z]*)/;
const FORMATS = { gs1: '05', dataIdentifiers: '06', textIdentifiers: '12' };

/** ANSI MH10.8.2's data identifiers, and format 12's words for the same things. */
const ROLES: [RegExp, 'items' | 'cartons' | 'parts'][] = [
  [/^(?:1?S|SE[RQ] )(?!E[RQ] )/, 'items'],
  [/^(?:[2-5]S|[1-6]?J)/, 'cartons'],
  [/^(?:1P|PN[RO] )/, 'parts'],
];

function sort(values: string[], context: LabelContext): CodeFields {
  const fields = noFields(STANDARD);
  for (const value of values) {
    const [identifier, role] = ROLES.find(([pattern]) => pattern.test(value)) ?? [];
    if (identifier && role) fields[role].push(value.replace(identifier, ''));
    else if (/^Q\d+$/.test(value)) fields.quantity = Number(value.slice(1));
    else fields.others.push(value.replace(/^\d{0,3}[A-Z]/, ''));
  }
  // 25S has the maker's own code before the serial, with nothing between them.
  const unique = values.find((value) => value.startsWith('25S'));
  if (unique && fields.items.length === 0)
    fields.items = labelsAfter(/./g, unique, new LabelShapes(context), (rest) => rest === '');
  return fields;
}

function withoutSeparators(body: string, context: LabelContext): CodeFields {
  const fields = noFields(STANDARD);
  let rest = cleanLabel(body);
  for (const { model } of context.profiles.toSorted((a, b) => b.model.length - a.model.length)) {
    if (rest.includes(`P${cleanLabel(model)}`)) fields.parts.push(model);
    rest = rest.replace(`1P${cleanLabel(model)}`, GS).replace(`P${cleanLabel(model)}`, GS);
  }
  const after = (identifier: RegExp) =>
    labelsAfter(identifier, rest, new LabelShapes(context), (next) => /^(\d{0,2}[A-Z]|[^0-9A-Z]|$)/.test(next));
  const found = after(/S/g);
  const [only] = found;
  // A carton ID and the next field's first digit look like a serial. And a part number that is left could not be checked.
  if (!only || found.length > 1 || after(/[2-5]S/g).length > 0 || rest.replace(only, GS).includes('1P'))
    throw new Refusal('scan.no-separators', { standard: STANDARD });
  return { ...fields, items: found };
}

/** Takes upper-case text with every known separator as GS. Undefined for anything else than such a code. */
export function isoFields(text: string, context: LabelContext): CodeFields | undefined {
  const [header, recordEnd = '', format = '', fieldEnd = ''] = HEADER.exec(text) ?? [];
  if (header === undefined) {
    // Some labels have the identifiers without the envelope.
    const values = text.split(GS);
    const has = (pattern: RegExp) => values.some((value) => pattern.test(value));
    if (text.startsWith('[)>')) throw new Refusal('scan.no-serial', { standard: STANDARD });
    return has(/^(1P|[3-5]S|Q\d+$)/) && has(/^[13]?S/) && values.length > 1 ? sort(values, context) : undefined;
  }
  if (!Object.values(FORMATS).includes(format)) throw new Refusal('scan.format', { format });
  // As letters, they would also be found inside the fields.
  const ends = [fieldEnd, recordEnd].filter((end) => end && !/[A-Z]/.test(end));
  const body = ends.reduce((rest, end) => rest.replaceAll(end, GS), text.slice(header.length));
  if (format === FORMATS.gs1) return gs1Fields(body, context) ?? noFields(STANDARD);
  if (!fieldEnd) return withoutSeparators(body, context);
  const values = fieldEnd === 'GS' ? body.replace(/RS(EOT)?$/, '').split(/GS(?=\d{0,2}[A-Z])/) : body.split(GS);
  // What is left of the trailer, where EOT was sent as a sign.
  return sort(values.map((value) => value.replace(/[^0-9A-Z]+$/, '')).filter(Boolean), context);
}

import { orRefusal, Refusal } from '../text/errors.ts';
import { message } from '../text/message.ts';
import { cleanLabel, toHalfWidth, unwrap } from './clean.ts';
import { gs1Fields } from './gs1.ts';
import { readOneValue, readValue } from './identifiers.ts';
import { isoFields } from './iso15434.ts';
import { namesOnePanel, type CodeFields, type Label, type LabelContext } from './label.ts';
import { looksLikeModel, modelsIn } from './model-names.ts';
import { readPlain } from './plain.ts';
import { GS, withSeparators } from './separators.ts';
import { listedFields, serialsIn } from './several.ts';
import { LabelShapes } from './shapes.ts';

export { namesOnePanel, type Label, type LabelContext } from './label.ts';

/** The symbology prefixes that mean GS1 data, and the forms that nothing else has. */
const GS1_PREFIX = /^[\s\p{Cc}]*\](?:C1|e0|d2|Q3|J1)/iu;
const GS1_FORM = /^(?:[([]\d{2,4}[)\]]|HTTPS?:|0[12]\d{14}(?:1[0-7]|2[14]))/;

/** Powering a panel as another model can destroy it, so a model that has no profile here is refused too. */
function modelIn({ parts, others }: CodeFields, { profiles, profile: wanted }: LabelContext) {
  // A revision may follow the name with nothing between them.
  const modelsOf = (text: string) => modelsIn(text, profiles).concat(modelsIn(text.replace(/[A-Z]\d$/, ''), profiles));
  const named = [...new Set([...parts, ...others].flatMap(modelsOf))];
  const isWanted = (part: string) => wanted?.model.toUpperCase().startsWith(`${part.trim()}-`);
  const strange = parts.filter((part) => modelsOf(part).length === 0 && !isWanted(part));
  // Another field, such as the customer's part number, counts only where none names a known model.
  const suspects = [...strange, ...(named.length === 0 ? others.filter((text) => text.includes('-')) : [])];
  const isModel = (part: string) => looksLikeModel(part) || looksLikeModel(part.trim().split(' ')[0] ?? '');
  const other = wanted && (named.find(({ model }) => model !== wanted.model)?.model ?? suspects.find(isModel));
  if (other) throw new Refusal('label.other-model', { found: other, model: wanted.model });
  const warnings = named.length > 0 ? [] : strange.map((part) => message('label.part-unchecked', { part }));
  return { profile: named.length === 1 ? named[0] : undefined, warnings };
}

/** A box number that only its identifier shows to be one. */
const ownCarton = (text: string): Label => ({
  ...{ kind: 'carton', id: cleanLabel(text), raw: text, model: null, revision: null, date: null },
  ...{ dateCandidates: [], line: null, sequence: null, fields: {}, warnings: [] },
});

function labelIn(fields: CodeFields, context: LabelContext): Label {
  const { profile, warnings } = modelIn(fields, context);
  const within = { ...context, profile: context.profile ?? profile };
  const several = fields.items.flatMap((item) => serialsIn(item, within));
  const items = several.length > 1 ? [] : fields.items.map((item) => orRefusal(() => readValue(item, within)));
  const labels = items.filter((item): item is Label => !(item instanceof Refusal));
  const idsOf = (kind: Label['kind']) => new Set(labels.filter((one) => one.kind === kind).map(({ id }) => id));
  const count = Math.max(new Set(several).size, idsOf('serial').size, idsOf('customer').size);
  if (count > 1) throw new Refusal('scan.several', { count });

  const cartons = fields.cartons.map((text) => {
    const read = orRefusal(() => readValue(text, within));
    return read instanceof Refusal || read.kind !== 'carton' ? ownCarton(text) : read;
  });
  // A carton's label may give its first panel's serial as well.
  const isCartons = cartons.length > 0 && (fields.quantity ?? 1) > 1;
  const panel = isCartons ? undefined : (labels.find(({ kind }) => kind === 'serial') ?? labels.find(namesOnePanel));
  if (panel && (fields.quantity ?? 1) > 1) throw new Refusal('scan.several', { count: fields.quantity ?? 0 });
  const unread = items.find((item) => item instanceof Refusal);
  if (!panel && !isCartons && unread) throw unread;
  const label = panel ?? cartons[0] ?? labels[0] ?? (profile && readPlain(profile.model, context));
  if (!label) throw new Refusal('scan.no-serial', { standard: fields.standard });
  return { ...label, model: profile?.model ?? label.model, warnings: [...label.warnings, ...warnings] };
}

const textOf = (raw: string) =>
  withSeparators(unwrap(raw))
    .replace(new RegExp(`^${GS}+`), '')
    .replace(/[a-z]/g, (letter) => letter.toUpperCase());

/** Without its prefix, an element string is known only by how it starts, and by being no label. */
function undeclaredGs1(text: string, context: LabelContext): CodeFields | undefined {
  const fields = /^(0[0-2]\d{14}|1[01]|21|240)/.test(text) ? gs1Fields(text, context) : undefined;
  const reads = () =>
    fields && !(orRefusal(() => labelIn(fields, { ...context, profile: undefined })) instanceof Refusal);
  return text.startsWith('0') || reads() ? fields : undefined;
}

/** Without its space or hyphen, a carton ID and a digit would be a serial. */
function refuseCartonWithCount(text: string, context: LabelContext): void {
  const [, id] = /^(\w+)[\s-]+\d$/.exec(text) ?? [];
  if (id && new LabelShapes(context).kindOf(id) === 'carton')
    throw new Refusal('label.not-a-serial', { kind: 'carton', id });
}

function read(raw: string, context: LabelContext): Label {
  const text = textOf(raw);
  const isGs1 = GS1_PREFIX.test(toHalfWidth(raw)) || GS1_FORM.test(text);
  const gs1 = isGs1 ? gs1Fields(text, context) : undefined;
  const declared = isoFields(text, context) ?? (gs1?.items.length ? gs1 : undefined);
  if (declared) return labelIn(declared, context);

  const serials = serialsIn(raw, context);
  if (serials.length > 1) throw new Refusal('scan.several', { count: serials.length });
  refuseCartonWithCount(text, context);
  const single = orRefusal(() => readOneValue(cleanLabel(raw), context));
  // A label can pass for an element string, and an element string for a serial with no fields.
  const hasForm = !context.profile || context.profile.labels.serial;
  if (!(single instanceof Refusal) && (hasForm || !gs1)) return single;
  if (single instanceof Refusal && single.reason.key === 'scan.other-caption') throw single;
  if (/^\d{13}$/.test(text)) throw new Refusal('scan.no-serial', { standard: 'EAN-13' });
  const fields = gs1 ?? listedFields(raw, context) ?? undeclaredGs1(text, context);
  if (fields) return labelIn(fields, context);
  throw single;
}

/** Reads any label of a known model, bare or inside a code with more fields. A refusal names the cause. */
export const decodeLabel = (raw: string, context: LabelContext): Label => ({ ...read(raw, context), raw });

/** What to look for in the records, given a scan or a part of a label. */
export function lookUpId(raw: string, context: LabelContext): string {
  const id = cleanLabel(raw);
  if (context.recordedAs?.(id)) return id;
  // Only with its model does a serial with no fields read at all.
  const tries = [undefined, ...context.profiles.filter(({ labels }) => !labels.serial)];
  const labels = tries.map((profile) => orRefusal(() => decodeLabel(raw, { ...context, profile })));
  return labels.find((label): label is Label => !(label instanceof Refusal))?.id ?? id;
}

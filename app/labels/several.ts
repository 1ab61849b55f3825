// A code that follows no standard, and lists its values with commas, spaces or line ends between them.
import { orRefusal, Refusal } from '../text/errors.ts';
import { cleanLabel, unwrap } from './clean.ts';
import { readOneValue } from './identifiers.ts';
import { namesOnePanel, noFields, type CodeFields, type Label, type LabelContext } from './label.ts';
import { looksLikeModel, modelsIn } from './model-names.ts';
import { withSeparators } from './separators.ts';
import { LabelShapes } from './shapes.ts';

const BETWEEN_VALUES = /[\s\p{Cc},;|&~+、"{}[\]]+|(?<=\w{6})\/(?=\w{6})/u;

const ALIKE = 6;

const valuesIn = (raw: string) => withSeparators(unwrap(raw)).split(BETWEEN_VALUES).filter(Boolean);

function labelsAmong(values: string[], context: LabelContext): Label[] {
  const labels = values.map((value) => orRefusal(() => readOneValue(cleanLabel(value), context)));
  return labels.filter((label): label is Label => !(label instanceof Refusal));
}

/** Serials with nothing between them, or only hyphens, as in a range. */
function backToBack(id: string, context: LabelContext): string[] {
  const shapes = new LabelShapes(context);
  const cuts = shapes.panelLengths.map((length) => id.match(new RegExp(`.{1,${length}}`, 'g')) ?? []);
  return cuts.find((pieces) => pieces.length > 1 && pieces.every((piece) => shapes.kindOf(piece) === 'serial')) ?? [];
}

/** The distinct serials in a code that may hold more than one. A panel's customer barcode beside its serial is not another. */
export function serialsIn(raw: string, context: LabelContext): string[] {
  const values = valuesIn(raw);
  if (values.length < 2) return [...new Set(backToBack(cleanLabel(raw), context))];
  const panels = labelsAmong(values, context).filter(namesOnePanel);
  const [first] = panels;
  // Nearly any word would do for a serial with no fields, so only words of one length and start count.
  const start = context.profile && !context.profile.labels.serial ? first?.id.slice(0, 3) : '';
  const alike = panels.filter(
    ({ kind, id }) => kind === first?.kind && id.length === first.id.length && id.startsWith(start ?? ''),
  );
  return [...new Set(alike.map(({ id }) => id))];
}

/** Undefined unless a model, a carton or a caption shows it to be a list, and not a serial with a stray key in it. */
export function listedFields(raw: string, context: LabelContext): CodeFields | undefined {
  const values = valuesIn(raw);
  if (values.length < 2 || (context.profile && !context.profile.labels.serial)) return undefined;
  const labels = labelsAmong(values, { ...context, profile: undefined });
  const parts = values
    .map((value) => value.replace(/^.*[:=]/, ''))
    .filter((value) => modelsIn(value, context.profiles).length > 0 || looksLikeModel(value.replace(/^1P/i, '')));
  const items = labels.filter(({ kind }) => namesOnePanel({ kind }) || kind === 'carton').map(({ id }) => id);
  const isList = parts.length > 0 || items.length > 1 || /[:=]/.test(raw);
  // What starts as a label does, and is none, is a second serial that has been damaged or cut short.
  const starts = (id: string) => values.filter((value) => cleanLabel(value).includes(id.slice(0, ALIKE))).length;
  const isWhole = items.every((id) => starts(id) <= items.length);
  return items.length > 0 && isList && isWhole
    ? { ...noFields('list'), items, parts: parts.map((part) => part.replace(/^1P/i, '')) }
    : undefined;
}

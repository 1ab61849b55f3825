import { Refusal } from '../text/errors.ts';
import { cleanLabel, layoutRefusal } from './clean.ts';
import { dateWindow } from './date-code.ts';
import type { Label, LabelContext, LabelledModel } from './label.ts';
import { readScheme } from './read-scheme.ts';
import { freeLengthOf, LABEL_KINDS, lengthOf, type Labels } from './scheme.ts';

type Reading = Pick<Label, 'kind' | 'model' | 'fields' | 'dateCandidates' | 'warnings'>;

function readModelName(id: string, profiles: readonly LabelledModel[]): Reading | undefined {
  for (const { model } of profiles) {
    const name = cleanLabel(model);
    const rest = id.startsWith(name) ? /^(?:REV\.?([0-9A-Z]{2}))?$/.exec(id.slice(name.length)) : null;
    if (!rest) continue;
    const [modelNumber = model, ...suffix] = model.split('-');
    const fields = { modelNumber, suffix: suffix.join('-'), ...(rest[1] && { revision: rest[1] }) };
    return { kind: 'model', model, fields, dateCandidates: [], warnings: [] };
  }
  return undefined;
}

export const schemesOf = (profiles: readonly LabelledModel[]) =>
  profiles.flatMap((profile) =>
    LABEL_KINDS.flatMap((kind) => {
      const scheme = profile.labels[kind];
      return scheme ? [{ profile, kind, scheme }] : [];
    }),
  );

function trySchemes(id: string, profiles: readonly LabelledModel[], context: LabelContext) {
  const readings: Reading[] = [];
  const refusals: Refusal[] = [];
  for (const { profile, kind, scheme } of schemesOf(profiles)) {
    if (lengthOf(scheme) !== id.length) continue;
    try {
      const window = dateWindow(profile.labels, context.today, context.earliestDate);
      readings.push({ kind, model: profile.model, ...readScheme(scheme, id, window) });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(error);
    }
  }
  return { readings, refusals };
}

export function isFreeSerial(id: string, labels: Labels): boolean {
  const { min, max } = freeLengthOf(labels);
  return !labels.serial && id.length >= min && id.length <= max && /^[0-9A-Z._/#]+$/.test(id) && /\d/.test(id);
}

/** Nearly any text would do, so this is tried only where the model is known. */
function readFreeSerial(id: string, { model, labels }: LabelledModel): Reading {
  if (isFreeSerial(id, labels)) return { kind: 'serial', model, fields: {}, dateCandidates: [], warnings: [] };
  const { min, max } = freeLengthOf(labels);
  throw layoutRefusal(id) ?? new Refusal('label.free-form', { model, min, max });
}

function readLabel(id: string, context: LabelContext): Reading {
  const profiles = context.profile ? [context.profile] : context.profiles;
  const { readings, refusals } = trySchemes(id, profiles, context);
  const widest = readings.sort((a, b) => b.dateCandidates.length - a.dateCandidates.length)[0];
  if (widest) return { ...widest, model: readings.length === 1 ? widest.model : null };

  const foreign =
    context.profile && trySchemes(id, context.profiles, context).readings.find(({ kind }) => kind === 'customer');
  if (foreign?.model && context.profile) {
    throw new Refusal('label.other-model', { found: foreign.model, model: context.profile.model });
  }
  if (context.profile && !context.profile.labels.serial) return readFreeSerial(id, context.profile);
  const positionOf = (refusal: Refusal) => Number(refusal.reason.params?.position);
  const lengths = new Set(schemesOf(profiles).map(({ scheme }) => lengthOf(scheme)));
  throw (
    layoutRefusal(id) ??
    refusals.sort((a, b) => positionOf(b) - positionOf(a))[0] ??
    new Refusal('label.length', { length: id.length, allowed: [...lengths].join(', ') })
  );
}

/** Reads a label with nothing around it. A refusal names the position and the cause. */
export function readPlain(raw: string, context: LabelContext): Label {
  const id = cleanLabel(raw);
  const { kind, model, fields, dateCandidates, warnings } =
    readModelName(id, context.profiles) ?? readLabel(id, context);
  return {
    kind,
    id,
    raw,
    model,
    revision: fields.revision ?? null,
    date: dateCandidates.at(-1) ?? null,
    dateCandidates,
    line: fields.line ?? fields.moduleLine ?? null,
    sequence: fields.sequence ?? null,
    fields,
    warnings,
  };
}

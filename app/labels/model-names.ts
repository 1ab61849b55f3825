import type { LabelledModel } from './label.ts';

/** How panel makers name a model: a series, the size in tenths of an inch, and a design. */
const LIKE_A_MODEL = /^[A-Z]{1,3}\d{3}[A-Z]{1,4}\d{0,2}[-_ .]?[A-Z0-9]{0,4}$/;

const patterns = new WeakMap<LabelledModel, RegExp>();

function patternFor(profile: LabelledModel): RegExp {
  const known = patterns.get(profile);
  if (known) return known;
  const parts = profile.model.toUpperCase().match(/[0-9A-Z]+/g) ?? [];
  const pattern = new RegExp(
    `(?<![0-9A-Z])(?:1P)?${parts.join('[\\s_.\\u2010-\\u2015-]{0,3}')}(?:REV|(?![0-9A-Z]))`,
    'i',
  );
  patterns.set(profile, pattern);
  return pattern;
}

/** The models that a text names among other words. Of X1 and X1-B, "X1-B" names only the second. */
export function modelsIn<Model extends LabelledModel>(text: string, profiles: readonly Model[]): Model[] {
  const named = profiles.filter((profile) => patternFor(profile).test(text));
  return named.filter((one) => !named.some((other) => other !== one && patternFor(one).test(other.model)));
}

export const looksLikeModel = (text: string): boolean => LIKE_A_MODEL.test(text.trim().toUpperCase());

import { z } from 'zod';
import { complainTo, keyed } from '../files/schema-parts.ts';
import { converterSchema, outsideBacklights } from '../profiles/profile.ts';
import { checkValues } from './profile-rules.ts';
import { profileShape } from './profile-shape.ts';
import { profileFrom, releasedConverterKeys, releasedShape, type ProfileFile } from './released-keys.ts';
import { checkSequence } from './sequence-rules.ts';

const currentFile = profileShape.superRefine((profile, context) => {
  const complain = complainTo(context);
  // Every other rule goes by the rails and the sequence.
  if (checkSequence(profile, complain)) checkValues(profile, complain);
});

const releasedFile = releasedShape.superRefine((file, context) => {
  const complain = complainTo(context);
  if (Object.keys(file.optionPins).length > 0 && !(file.timing.T7 && file.timing.T8))
    complain(['timing'], 'A panel with option pins needs T7 and T8');
  checkValues(profileFrom(file), complain);
});

/** Either layout of a profile, with every rule. */
export const profileFileSchema = z.unknown().transform((data, context): ProfileFile => {
  const given = (...keys: string[]) => keys.find((key) => Object.hasOwn(data ?? {}, key));
  const [current, released] = [given('sequence', 'rails'), given('timing', 'vcc')];
  if (current && released) {
    complainTo(context)(
      [released],
      `Give "rails" and "sequence", or else "vcc" and "timing". This has "${current}" too`,
    );
    return z.NEVER;
  }
  const result = (released ? releasedFile : currentFile).safeParse(data, { jitless: true });
  for (const issue of result.error?.issues ?? []) context.addIssue({ ...issue });
  return result.data ?? z.NEVER;
});

/** One schema for editors, which takes both layouts. */
export function editorSchema(): object {
  const { rails, sequence } = profileShape.partial().shape;
  const { vcc, timing } = releasedShape.partial().shape;
  const converter = converterSchema.extend(z.object(releasedConverterKeys).partial().shape);
  const backlight = z.discriminatedUnion('kind', [converter, ...outsideBacklights]);
  const either = keyed({ ...profileShape.shape, rails, sequence, backlight, vcc, timing });
  return z.toJSONSchema(either, { io: 'input', reused: 'ref', target: 'draft-7' });
}

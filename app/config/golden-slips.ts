import type { Remark } from '../files/yaml-file.ts';
import { namesOnePanel, type LabelContext } from '../labels/label.ts';
import { readPlain } from '../labels/plain.ts';
import type { Profile } from '../profiles/profile.ts';
import { orRefusal, Refusal } from '../text/errors.ts';

function whyUnscannable(serial: string, context: LabelContext<Profile>): string | undefined {
  const label = orRefusal(() => readPlain(serial, context));
  if (label instanceof Refusal) return label.message;
  return namesOnePanel(label) ? undefined : 'It is not a serial or a customer barcode.';
}

/** A golden panel that no scan can name keeps its line shut for good. */
export function goldenSlips(goldenPanels: Record<string, string>, context: LabelContext<Profile>): Remark[] {
  return context.profiles.flatMap((profile) => {
    const serial = goldenPanels[profile.model];
    const why = serial === undefined ? undefined : whyUnscannable(serial, { ...context, profile });
    const message = `No scan of this model gives ${serial}, so its line cannot open. ${why} Copy it from the golden panel’s label`;
    return why ? [{ path: ['goldenPanels', profile.model], message }] : [];
  });
}

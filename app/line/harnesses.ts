import type { Slot } from '../slots/slot.ts';
import { Refusal } from '../text/errors.ts';
import type { IntakeParts } from './intake.ts';

/**
 * The slots that a harness's barcode speaks for. The wrong harness destroys a panel, so a scan that names
 * no slot counts only for those that would notice another by themselves.
 */
export function slotsFittedBy({ slots }: Pick<IntakeParts, 'slots'>, slot: Slot | undefined): readonly Slot[] {
  if (slot) return [slot];
  const fitted = slots.all.filter(({ parts, powered }) => !powered && (!slots.areSeveral || parts.checksHarness));
  if (fitted.length === 0) throw new Refusal('slots.which-harness');
  return fitted;
}

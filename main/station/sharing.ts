import { SHARED_PARTS, SharedPart } from '../../app/engine/borrowed.ts';
import type { Slot, SlotParts } from '../../app/slots/slot.ts';
import { outputsOf } from '../settings/slot-rules.ts';
import { slotsOf, type StationData } from './station-data.ts';
import { devicesOf } from './wire-hardware.ts';

/** The parts at which a slot takes turns with others. The first to use each makes its queue. */
export function sharingOf(data: StationData, number: number, earlier: readonly Slot[]) {
  const all = slotsOf(data);
  const [own, others] = [all[number - 1], all.filter((_, index) => index !== number - 1)];
  const sharing: Required<Pick<SlotParts, 'shared' | 'sharedRails'>> = { shared: {}, sharedRails: [] };
  if (!own) return sharing;
  const beside = (part: (typeof SHARED_PARTS)[number]) =>
    others.filter(({ owners }) => owners[part] === own.owners[part]);
  for (const part of SHARED_PARTS.filter((one) => beside(one).length > 0))
    sharing.shared[part] = earlier[own.owners[part] - 1]?.borrowed.parts[part] ?? new SharedPart();
  const outputsIn = ({ settings }: typeof own) => outputsOf(devicesOf(settings, data.simulated));
  const theirs = beside('supply').flatMap(outputsIn);
  if (theirs.length > 0)
    sharing.sharedRails = outputsIn(own).flatMap(({ rail, what }) =>
      theirs.some((one) => one.what === what) ? rail : [],
    );
  return sharing;
}

import { MOST_DISPLAYS } from '../../app/config/station-config.ts';
import { SHARED_PARTS, type SharedName } from '../../app/engine/borrowed.ts';
import { equipmentOf } from './equipment.ts';
import { describedSlots } from './slot-rules.ts';
import type { LoadedSettings, SlotFile } from './station-file.ts';

export interface SlotSettings {
  /** The station's, with this slot's devices in the place of the first's. */
  settings: LoadedSettings;
  /** For each part, the slot that it belongs to. */
  owners: Record<SharedName, number>;
  /** The simulator has copied it from the first. */
  isCopy: boolean;
}

const ownersOf = (number: number, shares: SlotFile['shares']) =>
  Object.fromEntries(SHARED_PARTS.map((part) => [part, shares[part] ?? number])) as SlotSettings['owners'];

function copiesOf(settings: LoadedSettings, count: number): SlotSettings[] {
  const parts = [...settings.config.simulator.shares, ...(count > MOST_DISPLAYS ? ['display'] : [])];
  const shares = Object.fromEntries(parts.map((part) => [part, 1]));
  return Array.from({ length: count }, (_, index) => ({
    settings,
    owners: ownersOf(index + 1, shares),
    isCopy: index > 0,
  }));
}

function described(settings: LoadedSettings): SlotSettings[] {
  const slots = describedSlots(settings.config);
  return slots.map(({ number, shares, fixture, oscilloscope, instruments }) => {
    const owners = ownersOf(number, shares);
    const { display, displayName } = slots[owners.display - 1] ?? {};
    const [probe, camera] = [slots[owners.probe - 1]?.probe, slots[owners.camera - 1]?.camera];
    const config = { ...settings.config, fixture, oscilloscope, instruments, display, displayName, probe, camera };
    return { settings: { ...settings, config }, owners, isCopy: false };
  });
}

/** A display that feeds other panels too must stay in its mode. */
function withEquipment(slot: SlotSettings, all: SlotSettings[]): SlotSettings {
  const { config, baseProfiles } = slot.settings;
  const ownDisplay = all.every((other) => other === slot || other.owners.display !== slot.owners.display);
  const equipment = (simulated: boolean) => ({
    ...equipmentOf(config, baseProfiles, simulated),
    sharesDisplay: !ownDisplay,
  });
  return { ...slot, settings: { ...slot.settings, equipment: { real: equipment(false), simulated: equipment(true) } } };
}

const known = new WeakMap<LoadedSettings, Map<number, SlotSettings[]>>();

/** Each slot's own settings. `copies` stands in for `simulator.slots`. */
export function slotsIn(settings: LoadedSettings, simulated: boolean, copies?: number): SlotSettings[] {
  const count = simulated ? (copies ?? settings.config.simulator.slots) : 1;
  const byCount = known.get(settings) ?? new Map<number, SlotSettings[]>();
  const make = () => {
    const hasFurther = Object.keys(settings.config.slots ?? {}).length > 0;
    const all = hasFurther ? described(settings) : copiesOf(settings, count);
    return all.length === 1 ? all : all.map((slot) => withEquipment(slot, all));
  };
  const slots = byCount.get(count) ?? make();
  known.set(settings, byCount.set(count, slots));
  return slots;
}

// Two slots that reach one device without knowing it would judge one panel by another, or switch it.
import { MOST_DISPLAYS, MOST_SLOTS } from '../../app/config/station-config.ts';
import { SHARED_PARTS } from '../../app/engine/borrowed.ts';
import type { Complain } from '../../app/files/schema-parts.ts';
import { driverOf } from '../../native/drivers/list.ts';
import { railsIn } from '../../native/fixture/fixture-config.ts';
import type { SlotFile, StationFile } from './station-file.ts';

export type DescribedSlot = Omit<SlotFile, 'fixture'> & Pick<StationFile, 'fixture'> & { number: number; at: string[] };

export function describedSlots(config: StationFile): DescribedSlot[] {
  const { fixture, display, displayName, camera, probe, oscilloscope, instruments, slots = {} } = config;
  const first = { fixture, display, displayName, camera, probe, oscilloscope, instruments, shares: {} };
  const further = Object.entries(slots).map(([key, slot]) => ({ ...slot, number: Number(key), at: ['slots', key] }));
  return [{ ...first, number: 1, at: [] }, ...further];
}

/** The supplies' outputs that it uses, where the station can switch them. */
export const outputsOf = ({ fixture }: Pick<StationFile, 'fixture'>) =>
  (fixture && fixture.kind !== 'external' ? railsIn(fixture) : []).flatMap(({ name, path, rail: { supply } }) => {
    const what = driverOf('supply', supply).claim?.(supply).what;
    return what === undefined ? [] : { rail: name, path, what };
  });

const hasOwn = (slot: DescribedSlot) => ({
  display: (slot.display ?? slot.displayName) !== undefined,
  probe: slot.probe !== undefined,
  camera: slot.camera !== undefined,
  supply: outputsOf(slot).length > 0,
});

function checkShares(slot: DescribedSlot, earlier: DescribedSlot[], complain: Complain): void {
  for (const part of SHARED_PARTS) {
    const [number, at] = [slot.shares[part], [...slot.at, 'shares', part]];
    const owner = earlier.find((one) => one.number === number);
    if (number === undefined) continue;
    if (!owner) complain(at, 'Give the number of an earlier slot');
    else if (owner.shares[part]) complain(at, `Slot ${number} shares it too. Give ${owner.shares[part]}`);
    else if (!hasOwn(owner)[part] && part !== 'display') complain(at, `Slot ${number} has no ${part} to share`);
    else if (hasOwn(slot)[part] && part !== 'supply') complain(at, `This slot has a ${part} of its own. Keep one`);
  }
}

function checkDisplays(slots: DescribedSlot[], complain: Complain): void {
  const own = slots.filter(({ shares }) => !shares.display);
  own.forEach(({ at, display, displayName }, index) => {
    const [key, value] = displayName === undefined ? ['display', display] : ['displayName', displayName];
    const twin = own
      .slice(0, index)
      .find((other) => value !== undefined && (other.displayName ?? other.display) === value);
    if (value === undefined && own.length > 1)
      complain(
        [...at, key],
        `Give "displayName" or "display"${index > 0 ? ', or shares.display' : ''}, as slots have several`,
      );
    else if (index > 0 && display !== undefined && displayName !== undefined)
      complain([...at, 'display'], 'Give either "display" or "displayName". The name is the safer');
    else if (twin) complain([...at, key], `It is slot ${twin.number}’s. To share it, give shares.display`);
    else if (index >= MOST_DISPLAYS)
      complain([...at, key], `At most ${MOST_DISPLAYS} slots have a display of their own. Give shares.display`);
  });
}

function checkBusesApart(slots: DescribedSlot[], complain: Complain): void {
  const buses = slots.flatMap(({ at, fixture }) =>
    Object.entries(fixture?.buses ?? {}).map(([side, bus]) => ({
      ...{ at, path: [...at, 'fixture', 'buses', side], adapter: bus.adapter },
      port: driverOf('adapter', bus).port(bus),
    })),
  );
  buses.forEach(({ at, path, adapter, port }, index) => {
    const mayBeSame = (other: (typeof buses)[number]) =>
      other.at !== at && other.adapter === adapter && (other.port === port || [other.port, port].includes(undefined));
    const first = buses.slice(0, index).find(mayBeSame);
    if (first)
      complain(
        path,
        `It may be ${first.path.join('.')}. Each slot needs adapters of its own, and each MCP2221A its serialNumber`,
      );
  });
}

function checkSuppliesApart(slot: DescribedSlot, earlier: DescribedSlot[], complain: Complain): void {
  const groupOf = ({ shares, number }: DescribedSlot) => shares.supply ?? number;
  for (const { what, path } of outputsOf(slot)) {
    const user = earlier.find((one) => outputsOf(one).some((output) => output.what === what));
    if (user && groupOf(user) !== groupOf(slot))
      complain(
        [...slot.at, 'fixture', ...path, 'supply'],
        `${what} is slot ${user.number}’s. Use another, or give shares.supply, and they will take turns`,
      );
  }
}

function checkCameraApart({ at, camera }: DescribedSlot, earlier: DescribedSlot[], complain: Complain): void {
  const placeOf = (one: DescribedSlot['camera']) => (one?.kind === 'folder' ? one.folder : one?.cameraName);
  const mayBeSame = ({ camera: other }: DescribedSlot) =>
    other?.kind === camera?.kind && [placeOf(camera), undefined].includes(placeOf(camera) && placeOf(other));
  const user = camera && earlier.find(mayBeSame);
  if (user) complain([...at, 'camera'], `It may be slot ${user.number}’s. Name both, or give shares.camera`);
}

export function checkSlots(config: StationFile, complain: Complain): void {
  const slots = describedSlots(config);
  const isCopied = config.simulator.slots > 1;
  if (config.fixture?.kind === 'external' && (isCopied || slots.length > 1))
    return complain(isCopied ? ['simulator', 'slots'] : ['slots'], 'A station on the plant’s tester has one slot');
  if (slots.length === 1) return;
  if (!config.fixture) return complain(['slots'], 'Describe the first slot’s "fixture" too');
  if (isCopied) return complain(['simulator', 'slots'], 'The slots under "slots" are simulated as they are. Keep one');
  const stray = slots.find(({ at }, index) => index > 0 && (at[1] !== String(index + 1) || index >= MOST_SLOTS));
  if (stray) return complain(stray.at, `Number the further slots from 2, with no gap, up to ${MOST_SLOTS}`);
  slots.forEach((slot, index) => {
    for (const check of [checkShares, checkSuppliesApart, checkCameraApart])
      check(slot, slots.slice(0, index), complain);
  });
  checkDisplays(slots, complain);
  checkBusesApart(slots, complain);
}

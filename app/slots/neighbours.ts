import type { Fixture, Io, Supply } from '../power/fixture.ts';
import { StationFault } from '../text/errors.ts';

/** What one slot must know of the station's others, and tell them. */
export interface Neighbours {
  /** Resolves when a commit can harm no slot. */
  writable(): Promise<void>;
  /** After every reading of this slot's emergency stop. */
  sawStop(pressed: boolean): void;
  /** A panel has gone into this slot's empty seat. */
  sawPanel(): void;
  /** A slot on the same supply whose switch may be closed. */
  unsafeOnSupply(): number | undefined;
}

export interface SharedRails {
  names: readonly string[];
  /** Whether they are feeding another slot's panel. */
  areLent(): boolean;
}

const tellingOfStops = (io: Io, neighbours: Neighbours): Io => ({
  attach: (wanted) => io.attach(wanted),
  set: (changes) => io.set(changes),
  status: (input) => io.status(input),
  harnessCode: () => io.harnessCode(),
  async inputs() {
    const inputs = await io.inputs();
    neighbours.sawStop(inputs.emergencyStop);
    return inputs;
  },
});

const takingTurns = (supply: Supply, { areLent }: SharedRails, neighbours: Neighbours): Supply => ({
  get identity() {
    return supply.identity;
  },
  toleranceShare: supply.toleranceShare,
  async prepare(setting) {
    const slot = neighbours.unsafeOnSupply();
    if (slot !== undefined) throw new StationFault('fault.shared-supply', { slot });
    await supply.prepare(setting);
  },
  // The other panel would lose its rail out of sequence.
  off: async () => (areLent() ? undefined : supply.off()),
  trippedOnCurrent: () => supply.trippedOnCurrent(),
});

/** A fixture whose emergency stop ends every slot's run, and which leaves a shared supply to whoever has it. */
export function amongNeighbours(fixture: Fixture, neighbours: Neighbours, shared: SharedRails): Fixture {
  const rails = Object.entries(fixture.rails).map(([name, rail]) => {
    const supply = shared.names.includes(name) ? takingTurns(rail.supply, shared, neighbours) : rail.supply;
    return [name, { ...rail, supply }] as const;
  });
  return { ...fixture, io: tellingOfStops(fixture.io, neighbours), rails: Object.fromEntries(rails) };
}

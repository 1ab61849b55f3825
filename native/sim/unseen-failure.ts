import { limited, type SimSource } from '../sim-devices/source.ts';
import type { Unit } from './unit.ts';

export const SUPPLY_HIGH = 1.25;

/**
 * A programmable supply would deal with `supply-high` and `stuck-switch` by itself. The default bench's supplies
 * fail where their own meter and output switch do not reach, so that those faults still try the station's guards.
 */
export const failingUnseen = (source: SimSource, unit: () => Unit | undefined, typicalV: () => number): SimSource => ({
  unloadedV: () => source.unloadedV?.() ?? 0,
  deliver(demandA) {
    const fault = unit()?.fault;
    if (fault === 'stuck-switch') return limited(typicalV(), Infinity, demandA);
    const { volts, amps } = source.deliver(demandA);
    return { volts: volts * (fault === 'supply-high' ? SUPPLY_HIGH : 1), amps };
  },
});

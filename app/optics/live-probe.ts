import { StationFault } from '../text/errors.ts';
import { DARK_BELOW_LV, type Probe } from './probe.ts';

/** No two real readings of light agree in every digit. A probe that repeats one has stopped measuring. */
export function refusingRepeats(probe: Probe): Probe {
  let last = '';
  function fresh<Reading extends { lv: number }>(reading: Reading): Reading {
    const before = last;
    last = JSON.stringify(reading);
    if (last === before && reading.lv >= DARK_BELOW_LV) throw new StationFault('fault.probe-frozen');
    return reading;
  }
  return {
    get identity() {
      return probe.identity;
    },
    get floorLv() {
      return probe.floorLv;
    },
    prepare: (frameHz) => probe.prepare(frameHz),
    light: () => probe.light().then(fresh),
    flicker: () => probe.flicker().then(fresh),
  };
}

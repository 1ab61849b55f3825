import { z } from 'zod';
import { limited } from '../sim-devices/source.ts';
import { defineDriver } from './driver.ts';

/** It cannot be set or switched. The sequencer measures it before its rail closes, as it does every supply. */
export const fixedSupply = defineDriver('supply', {
  kind: 'fixed',
  keys: { maxA: z.number().positive() },
  name: 'Fixed supply',
  range: ({ maxA }) => ({ volts: Infinity, amps: maxA }),
  open: () => ({
    prepare: () => Promise.resolve(),
    off: () => Promise.resolve(),
    trippedOnCurrent: () => Promise.resolve(false),
    examine: () => Promise.resolve('Fixed: it is measured before every power-up'),
  }),
  simulate: ({ maxA }, _ports, _name, { volts, gain }) => ({
    deliver: (demandA) => limited(volts() * gain(), maxA, demandA),
  }),
});

import { SimVcomChip } from '../../native/sim/vcom-chip.ts';
import { OPEN_CELL, openRig } from './rig.ts';

// Typed in from the chips' sheets.
export const BUF08821 = {
  ...{ name: 'BUF08821', source: 'TI', unconfirmed: [], address: 0x74, bits: 10, programmingMs: 10, gapMs: 0 },
  set: { prefix: [0x12], bytes: 2, shift: 0, flags: 0x8000 },
  read: { pointer: 0x12, bytes: 2, shift: 0 },
  commit: { prefix: [0x12], bytes: 2, shift: 0, flags: 0x4000 },
  reload: { write: [0x52], waitMs: 1 },
  writeProtect: null,
  endurance: { writes: 16, reserve: 2, counter: { pointer: 0x3f, bytes: 2, mask: 0x0f, plus: 1 } },
};

export const ISL45041 = {
  ...{ name: 'ISL45041', source: 'Intersil', unconfirmed: ['Its bytes'], address: 0x4f, bits: 7 },
  ...{ programmingMs: 100, gapMs: 0.2 },
  set: { prefix: [], bytes: 1, shift: 1, flags: 1 },
  read: { bytes: 1, shift: 1 },
  commit: { prefix: [], bytes: 1, shift: 1, flags: 0 },
  writeProtect: { pin: 'WP', protectsAt: 'low' },
  endurance: { writes: 100, reserve: 10 },
};

/** Flicker in percent at a code, without noise. */
export const dipAt =
  (optimum, floor = 0.6, slope = 0.08) =>
  (code) =>
    Math.hypot(floor, slope * (code - optimum));

/** An open cell with a Vcom chip. The probe reads `flicker(code, reading)`, with the readings counted from 1. */
export async function openTuningRig(chip, flicker, { stored = 2 ** chip.bits / 2, writes = 0, ...options } = {}) {
  const rig = await openRig(OPEN_CELL, options);
  const memory = { stored, writes };
  const device = new SimVcomChip(chip, rig.clock, {
    memory,
    storesNothing: () => rig.writeProtected(),
    onOutput: () => undefined,
    onProgrammed: () => undefined,
  });
  rig.fixture.device = device;
  rig.fixture.on('vcc+', () => device.load());
  const [tried, intents] = [[], []];
  const probe = {
    flicker: async () => {
      const percent = flicker(device.code, tried.push(device.code));
      return { percent, lv: rig.lv(tried.length) };
    },
  };
  const vcom = {
    ...{ chip, readOnly: false, recentPercent: () => [], commitsSoFar: () => 0, everStored: () => true },
    recordIntent: (code) => intents.push({ code, commitsBefore: device.commits }),
  };
  const tools = { probe: flicker && probe, vcom };
  return Object.assign(rig, {
    ...{ memory, device, tried, intents, tools },
    lv: () => 100,
    writeProtected: () => false,
    tune: (step = {}, ...later) => rig.run([{ type: 'vcom', ...step }, ...later], tools),
  });
}

export const tuningOf = (run) => run.steps.find(({ name }) => name === 'vcom').attachments.tuning;

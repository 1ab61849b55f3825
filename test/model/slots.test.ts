// Random people at two slots. Here the panels are put in and taken out by hand, and the station sees only its seat switches.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { stringify } from 'yaml';
import { findProfile } from '../../app/profiles/catalogue.ts';
import { sleep } from '../../app/time/clock.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { NOW, openBench, plantProfile, tempFolder } from '../support/bench.ts';
import { serialNumbered } from '../support/datasheets.ts';
import { runs } from '../support/fuzz.ts';
import { LONG } from '../support/length.js';
import { APPROVAL } from '../support/line.ts';
import { MODULE } from '../support/slots.ts';
import { anyDeedOf } from './any-deed.ts';

const PANELS = [1, 2, 3, 4, 5, 6].map(serialNumbered);
const FAULT_OF = { [PANELS[1]]: 'line', [PANELS[4]]: 'overcurrent' };
const RECIPE = [
  { type: 'supply-current', patterns: ['black'] },
  { type: 'visual', patterns: ['white', 'black'] },
];

class World {
  clock = new VirtualClock(NOW);
  /** What really lies in each slot. */
  seated = [undefined, undefined];
  /** By run: the slots that an abort, a lift or the stop may have reached. */
  disturbed = new Set();
  checked = 0;
  folder = tempFolder({
    'station.yaml': stringify({ timeZone: 'UTC', simulator: { slots: 2 }, line: { stopAfterFailures: 0 } }),
    ...plantProfile(MODULE, (profile) => (profile.recipes = { line: RECIPE })),
  });

  async open() {
    this.bench = await openBench({ folder: this.folder, clock: this.clock, simulatedOperator: false });
    await this.bench.startJob(MODULE);
    this.slots = this.bench.station.slots.all;
    this.sims = this.slots.map(({ simulation }) => simulation);
    this.slots.forEach((slot, at) => {
      slot.simulation = undefined;
      this.put(at, this.seated[at]);
      slot.seat.start();
    });
    await this.wait(500);
  }

  put(at, panel) {
    const sim = this.sims[at];
    this.seated[at] = panel;
    sim.fixture.seated = panel !== undefined;
    if (!panel) return;
    sim.setFault(FAULT_OF[panel] ?? null);
    sim.seat(findProfile(this.bench.station.settings.profiles, MODULE), panel);
  }

  wait = (ms) => sleep(this.clock, ms);

  async call(name, args = {}) {
    const { error } = await this.bench.station.call(name, args);
    if (error?.code === 'fault.unexpected') throw new Error(error.message);
    this.observe();
  }

  scan = (text) => this.wait(450).then(() => this.call('scan', { text }));

  disturb(...places) {
    for (const at of places) this.disturbed.add(this.slots[at].engine?.parts.run.id);
  }

  observe() {
    const { sql } = this.bench.station.records;
    const begun = sql.all('SELECT serial, slot FROM runs ORDER BY seq').slice(this.checked);
    this.checked += begun.length;
    for (const { serial, slot } of begun) expect(this.seated[slot - 1], `the panel in slot ${slot}`).toBe(serial);
    const asking = this.bench.state().slots.filter(({ prompt, heldPrompt }) => prompt ?? heldPrompt);
    expect(asking.length, 'questions at once').toBeLessThan(2);
    for (const sim of this.sims) expect(sim.view().violations).toEqual([]);
  }
}

const inHand = (world, panel) => !world.seated.includes(panel);

async function scanSeated(world, at, withBarcode) {
  if (!world.seated[at]) return;
  if (withBarcode) await world.scan(`CMDSLOT${at + 1}`);
  await world.scan(world.seated[at]);
  if (world.bench.state().line.challenge) await world.call('approve', APPROVAL);
}

async function lift(world, at) {
  world.disturb(at);
  world.put(at, undefined);
  // Nobody gets one panel out and the next in any sooner.
  await world.wait(2000);
}

/** Looks at the panel that the screen names, and says what is there. */
async function look(world, times) {
  for (let time = 0; time < times; time++) {
    await world.wait(1200);
    const { number, prompt } = world.bench.state().slots.find((slot) => slot.prompt) ?? {};
    if (prompt) await world.scan(FAULT_OF[world.seated[number - 1]] === 'line' ? 'CMDLINE' : 'CMDPASS');
  }
}

const [anySlot, anyPanel] = [fc.constantFrom(0, 1), fc.constantFrom(...PANELS)];

const DEEDS = {
  change: [
    12,
    async (world, at, panel, scans) => {
      if (world.slots[at].powered || !inHand(world, panel)) return;
      await lift(world, at);
      world.put(at, panel);
      await world.wait(300);
      if (scans !== 'forgets') await scanSeated(world, at, scans === 'barcode');
    },
    ...[anySlot, anyPanel, fc.constantFrom('serial', 'serial', 'barcode', 'forgets')],
  ],
  scanSeated: [5, scanSeated, anySlot, fc.boolean()],
  // On its way to an empty slot.
  scanInHand: [
    3,
    (world, panel) =>
      inHand(world, panel) && world.slots.some((slot, at) => !world.seated[at] && !slot.powered) && world.scan(panel),
    anyPanel,
  ],
  lift: [2, lift, anySlot],
  look: [10, look, fc.integer({ min: 1, max: 5 })],
  // The last picture has been passed, and the hand goes on.
  drum: [
    3,
    async (world) => {
      const { number, prompt } = world.bench.state().slots.find((slot) => slot.prompt) ?? {};
      if (prompt?.index !== 2 || FAULT_OF[world.seated[number - 1]]) return;
      await world.wait(1200);
      for (let press = 0; press < 2; press++) await world.scan('CMDPASS');
    },
  ],
  abort: [2, (world, at) => (world.disturb(at), world.call('abort', { slot: at + 1 })), anySlot],
  emergencyStop: [
    1,
    async (world) => {
      world.disturb(0, 1);
      for (const sim of world.sims) sim.setEmergencyStop(true);
      await world.wait(1500);
      expect(world.slots.map(({ power }) => power.state)).toEqual(['off', 'off']);
      for (const sim of world.sims) sim.setEmergencyStop(false);
    },
  ],
  restart: [
    1,
    async (world, swaps) => {
      world.disturb(0, 1);
      await world.bench.station.close();
      if (swaps) world.seated.reverse();
      await world.open();
    },
    fc.boolean(),
  ],
};

const anyDeed = anyDeedOf(DEEDS);

it('gives every run its own slot’s panel, and passes no bad one, through random work at two slots', async () => {
  const tally = {};
  const shift = async (deeds) => {
    const world = new World();
    await world.open();
    try {
      await fc.asyncModelRun(() => ({ model: {}, real: world }), deeds);
      world.disturb(0, 1);
      await world.call('abort');
      await world.wait(3000);
      for (const { id, serial, slot, outcome } of world.bench.station.records.archive.summaries({})) {
        const wanted = FAULT_OF[serial] ? 'fail' : 'pass';
        expect(outcome, `${serial} in slot ${slot}`).toBeOneOf(
          world.disturbed.has(id) ? [wanted, 'aborted'] : [wanted],
        );
        tally[`${outcome} in ${slot}`] = 1 + (tally[`${outcome} in ${slot}`] ?? 0);
      }
    } finally {
      await world.bench.station.close();
    }
  };
  await fc.assert(
    fc.asyncProperty(fc.commands([anyDeed], { maxCommands: 80, size: 'max' }), shift),
    runs(LONG ? 150 : 10),
  );
  process.stdout.write(`Runs in random shifts at two slots: ${JSON.stringify(tally)}\n`);
  expect(Object.keys(tally)).toHaveLength(6);
});

// A small line for random people to work at, and a ledger of what they really did. It shares no logic with the gate.
import { stringify } from 'yaml';
import { sleep } from '../../app/time/clock.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { NOW, openBench, plantProfile, tempFolder } from '../support/bench.ts';
import { CUSTOMER, serialNumbered } from '../support/datasheets.ts';

export const [MODULE, LAMP] = ['S500DJ2-KS5', 'V400H1-LH9'];
export const RETEST_LIMIT = 1;

/** Each physical panel, as its labels. */
export const [GOLDEN, TWO_LABELS, ...PLAIN] = [
  [serialNumbered(900)],
  [serialNumbered(1), CUSTOMER],
  [serialNumbered(2)],
  [serialNumbered(3)],
  [serialNumbered(4)],
];
export const UNITS = [GOLDEN, TWO_LABELS, ...PLAIN];
export const unitOf = (label) => UNITS.find((labels) => labels.includes(label));

const CURRENT = { type: 'supply-current', patterns: ['black'] };
const RECIPES = {
  line: [CURRENT, { type: 'visual', patterns: ['white'] }],
  audit: [CURRENT, { type: 'optics', onFail: 'continue' }, { type: 'visual', patterns: ['cyan', 'white'] }],
};
const files = Object.assign(...[MODULE, LAMP].map((model) => plantProfile(model, (one) => (one.recipes = RECIPES))));

export class World {
  role = undefined;
  harness = undefined;
  lifted = false;
  holds = new Set();
  /** Units whose next run a lead has approved. */
  approved = new Set();
  /** The model that a lead last gave, by unit. */
  corrected = new Map();
  /** Runs whose failures a lead has cleared. */
  cleared = new Set();

  clock = new VirtualClock(NOW);

  constructor(hasGolden) {
    this.hasGolden = hasGolden;
    const line = { retestLimit: RETEST_LIMIT, stopAfterFailures: 3 };
    const goldenPanels = hasGolden ? { [MODULE]: GOLDEN[0] } : {};
    this.folder = tempFolder({ 'station.yaml': stringify({ timeZone: 'UTC', line, goldenPanels }), ...files });
  }

  async open() {
    this.role = this.harness = undefined;
    this.bench = await openBench({ folder: this.folder, clock: this.clock, simulatedOperator: false });
    const { sim } = this.bench;
    const changePanel = sim.changePanel.bind(sim);
    sim.changePanel = (whileEmpty) => changePanel(() => ((this.lifted = true), whileEmpty()));
  }

  get busy() {
    return this.bench.slot.busy;
  }

  get finishedRuns() {
    const { archive } = this.bench.station.records;
    return [...archive.summaries({})].map(({ id }) => archive.run(id));
  }

  wait = (ms) => sleep(this.clock, ms);

  /** Whether the station took the call. A refusal is fine, but a crash is not. */
  async tries(name, args = {}) {
    const { error } = await this.bench.station.call(name, args);
    if (error?.code === 'fault.unexpected') throw new Error(error.message);
    return !error;
  }

  async scan(text) {
    await this.wait(500);
    await this.tries('scan', { text });
  }

  importList = (kind, text) =>
    this.tries('list.import', { name: 'list.csv', kind, preview: false, base64: btoa(text) });

  noteCleared(unit) {
    for (const { id, serial } of this.finishedRuns) if (unit.includes(serial)) this.cleared.add(id);
  }
}

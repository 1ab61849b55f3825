// The power controller and the run engine alone, on fake ports: a whole run takes a few milliseconds.
import { onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { Painter } from '../../app/display/painter.ts';
import { planOf, RunEngine } from '../../app/engine/engine.ts';
import { PowerController } from '../../app/power/controller.ts';
import { PoweredPanel } from '../../app/power/powered-panel.ts';
import { profileShape } from '../../app/profile-files/profile-shape.ts';
import { inReleasedKeys, profileFrom } from '../../app/profile-files/released-keys.ts';
import { recipeSchema } from '../../app/steps/list.ts';
import { Abort } from '../../app/text/errors.ts';
import { sleep } from '../../app/time/clock.ts';
import { ignore, untilAborted } from '../../app/time/concurrency.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { SHEETS } from './datasheets.ts';
import { FakeFixture } from './fake-fixture.ts';
import { inventedProfile, shippedProfile } from './folders.ts';

export { measurementsOf, stepsOf } from './run-records.ts';

export const OPEN_CELL = 'V400HJ6-PE1';
export const DEMO_CELL = 'V420DK1-PS1';
export const LED_MODULE = 'V400DJ1-KS5';
export const LAMP_MODULE = 'V400H1-LH9';

const ANSWER_MS = 100;
export const PASS = { kind: 'pass' };
export const FAIL = { kind: 'fail' };
export const NEVER = new Promise(ignore);
export const byOperator = () => new Abort('abort.operator');

const profiles = new Map();

/** A shipped profile, or a copy that is changed in the released keys, which are the quicker to reach. */
export function profileOf(model, change = undefined) {
  if (!profiles.has(model)) profiles.set(model, profileShape.parse(parse(shippedProfile(model))));
  if (!change) return profiles.get(model);
  const copy = structuredClone(inReleasedKeys(profiles.get(model)));
  change(copy);
  return profileFrom(copy);
}

export function inventedOf(model, change = undefined) {
  if (!profiles.has(model)) profiles.set(model, profileShape.parse(parse(inventedProfile(model))));
  const copy = structuredClone(profiles.get(model));
  change?.({ ...copy, ...copy.sequence });
  return copy;
}

/** Stops with its test, or at its limit: work that never ends then fails at once, instead of timing out. */
class BoundedClock extends VirtualClock {
  #stopped = false;
  #overrun;

  constructor(limitMs = 30_000) {
    super(0);
    this.#overrun = new Promise((_resolve, reject) =>
      this.at(limitMs, () => {
        this.#stopped = true;
        reject(new Error(`Still waiting after ${limitMs} ms`));
      }),
    );
    this.#overrun.catch(ignore);
    onTestFinished(() => void (this.#stopped = true));
  }

  at(deadline, callback) {
    return super.at(deadline, () => this.#stopped || callback());
  }

  bound = (work) => Promise.race([work, this.#overrun]);
  pass = (ms) => this.bound(sleep(this, ms));
  after = (ms, action) => void this.at(this.now() + ms, action);
}

class MemoryStore {
  stored = [];

  addStep(_run, step) {
    this.stored.push(structuredClone(step));
  }

  steps() {
    return [...this.stored];
  }

  finish(run, lastSteps, verdict) {
    return { ...run, ...verdict, steps: [...this.stored, ...lastSteps] };
  }
}

/** A panel that draws its typical currents, on a fixture that nobody has checked yet. */
export function buildRig(
  model = OPEN_CELL,
  { change = undefined, limitMs = undefined, memory = undefined, others = [] } = {},
) {
  const clock = new BoundedClock(limitMs);
  const profile = SHEETS[model] ? profileOf(model, change) : inventedOf(model, change);
  const fixture = new FakeFixture(clock, SHEETS[model] ? undefined : Object.keys(profile.rails));
  const byRail = (figure) =>
    Object.fromEntries(Object.entries(profile.rails).map(([name, rail]) => [name, figure(rail)]));
  if (SHEETS[model]) fixture.amps = { vcc: SHEETS[model].icc.black[0], vbl: SHEETS[model].converter?.current[0] ?? 0 };
  else
    Object.assign(fixture, {
      volts: byRail(({ volts }) => volts.typ),
      amps: byRail(({ tripA }) => tripA.value / 20),
      idleVolts: byRail(() => 0),
      idleAmps: byRail(() => 0),
    });
  const onChange = () => rig.onChange();
  const power = new PowerController(fixture, clock, () => [...others, profile], onChange, memory);

  const rig = {
    ...{ clock, profile, fixture, power, store: new MemoryStore(), prompts: [], painted: [] },
    onChange: ignore,
    /** The operator. It may take its time, or never answer. */
    answer: () => PASS,
    paint: () => profile.video.modes.find(({ test }) => test),

    open: (optionLevels = {}) => (rig.session = power.open(profile, optionLevels)),
    down: () => clock.bound(rig.session.down()),

    /** Resolves with the panel, as a step gets it. */
    async up(optionLevels = {}) {
      await clock.bound(rig.open(optionLevels).up());
      return new PoweredPanel(rig.session, rig.session.signal);
    },

    /** Resolves, once the panel is down, with why its power-up failed. */
    async refusal() {
      const error = await rig.up().then(ignore, (thrown) => thrown);
      await rig.down();
      return error;
    },

    run(steps, tools = {}, optionLevels = {}) {
      const recipe = steps.length > 0 ? recipeSchema.parse(steps) : [];
      const display = {
        show: async (pattern) => (rig.painted.push(pattern), rig.paint(pattern)),
        confirm: async () => rig.confirmPicture?.(),
      };
      const ask = async (prompt, signal) => {
        rig.prompts.push(prompt);
        await sleep(clock, ANSWER_MS, signal);
        return untilAborted(Promise.resolve(rig.answer(prompt, signal)), signal);
      };
      rig.engine = new RunEngine({
        ...{ recipe, tools, clock, onChange, store: rig.store, quiet: () => power.window.closed(), operator: { ask } },
        run: { plan: planOf(recipe) },
        session: rig.open(optionLevels),
        painter: new Painter(display, profile, clock, ignore),
      });
      return clock.bound(rig.engine.execute());
    },
  };
  return rig;
}

/** As `buildRig`, measured off and ready for a panel. */
export async function openRig(...args) {
  const rig = buildRig(...args);
  await rig.clock.bound(rig.power.forceOff());
  rig.fixture.calls.length = 0;
  return rig;
}

/** The outcome, and the reason or the measurement that decided it. */
export const endOf = ({ outcome, cause }) => (cause ? `${outcome} ${cause.reason?.key ?? cause.measurement}` : outcome);

export const CURRENT = { type: 'supply-current', patterns: ['black'] };
export const LINK = { type: 'link-lock' };
export const LOOK = { type: 'visual', patterns: ['white'] };
export const MURA = { kind: 'defect', defect: 'mura' };

/** An operator who gives these answers in turn, and then passes everything. A function acts instead. */
export const answering =
  (...answers) =>
  () => {
    const next = answers.shift() ?? PASS;
    return typeof next === 'function' ? next() : next;
  };

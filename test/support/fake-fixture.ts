import { sleep } from '../../app/time/clock.ts';

const WRITE_MS = 1;
const MEASURE_MS = 20;
/** 10 % to 90 %, so the whole edges take 2.5 and 25 ms. */
const RISE_MS = { vcc: 2, vbl: 20 };
const TRACED = { blon: 'backlight', lightBox: 'backlight', inverter: 'backlight' };
for (const signal of ['vcc', 'vbl', 'video', 'options', 'pwm']) TRACED[signal] = signal;

/**
 * A fixture at the level of its ports, with a steady panel on it. Each call has a name, such as `vcc+`, `video-`,
 * `inputs` or `vbl.amps`, by which a test finds it in `calls`, makes it fail, or acts while it is under way.
 */
export class FakeFixture {
  watchdogMs = 1000;
  offBelowV = 0.5;
  senseSettleMs = 20;
  transferMs = () => WRITE_MS;

  asserted = new Set();
  /** Outputs that ignore being switched off. */
  stuck = new Set();
  inputs = { seated: true, emergencyStop: false, backlightError: false };
  volts = { vcc: 12, vbl: 24 };
  amps = { vcc: 0.4, vbl: 1.6 };
  /** What the meters read behind an open switch. */
  idleVolts = { vcc: 0, vbl: 0 };
  idleAmps = { vcc: 0, vbl: 0 };
  supplyTripped = false;
  device = { write: () => undefined, read: (length) => Array(length).fill(0) };

  calls = [];
  /** What the panel's pins saw, as `brokenRules` takes it. */
  trace = [];
  #hooks = new Map();

  constructor(clock, rails = ['vcc', 'vbl']) {
    this.clock = clock;
    this.rails = Object.fromEntries(rails.map((rail) => [rail, this.#rail(rail)]));
  }

  io = {
    attach: () => this.#call('attach', () => [...this.asserted]),
    set: async (changes) => {
      if ('pwm' in changes) throw new Error('PWM is not a line');
      // One transfer makes them all.
      for (const [at, [line, on]] of Object.entries(changes).entries())
        await this.#switch(line, on, undefined, at > 0 ? 0 : WRITE_MS);
    },
    harnessCode: () => this.#call('harnessCode', () => this.harnessCode),
    inputs: () =>
      this.#call('inputs', () => ({
        linkLocked: this.asserted.has('video'),
        lampLit: this.asserted.has('inverter'),
        ...this.inputs,
      })),
  };

  pwm = {
    prepare: ({ typ }) => this.#call('pwm.prepare', () => undefined, typ),
    setDuty: (percent) => this.#switch('pwm', true, percent),
    off: () => this.#switch('pwm', false),
    isOn: () => this.#call('pwm.isOn', () => this.asserted.has('pwm')),
  };

  panelBus = {
    write: (address, bytes) => this.#i2c('i2c.write', () => this.device.write(bytes), { address, bytes }),
    read: (address, length, pointer) =>
      this.#i2c(
        'i2c.read',
        () => {
          if (pointer !== undefined) this.device.write([pointer]);
          return this.device.read(length);
        },
        { address, length, pointer },
      ),
  };

  /** Acts just before the call takes effect. */
  on(name, action, times = Infinity) {
    const earlier = this.#hooks.get(name);
    this.#hooks.set(name, async (detail) => {
      await earlier?.(detail);
      if (times-- > 0) await action(detail);
    });
  }

  fail(name, times = Infinity, error = new Error(`${name} failed`)) {
    this.on(name, () => Promise.reject(error), times);
    return error;
  }

  timesOf = (name) => this.calls.filter((call) => call.name === name).map(({ t }) => t);
  detailsOf = (name) => this.calls.filter((call) => call.name === name).map(({ detail }) => detail);
  /** From the last call of one name to the last of another. */
  gap = (from, to) => this.timesOf(to).at(-1) - this.timesOf(from).at(-1);

  get edges() {
    return this.trace.filter((event) => 'on' in event).map(({ signal, on }) => `${signal}${on ? '+' : '-'}`);
  }

  async #call(name, effect, detail = undefined, ms = 0) {
    if (ms > 0) await sleep(this.clock, ms);
    this.calls.push({ t: this.clock.now(), name, detail });
    if (this.#hooks.has(name)) await this.#hooks.get(name)(detail);
    return effect();
  }

  #switch(line, on, detail = undefined, ms = WRITE_MS) {
    const effect = () => {
      if (this.asserted.has(line) === on || (!on && this.stuck.has(line))) return;
      this.asserted[on ? 'add' : 'delete'](line);
      const signal = line in this.rails ? line : TRACED[line];
      if (signal) this.trace.push({ t: this.clock.now(), signal, on });
    };
    return this.#call(`${line}${on ? '+' : '-'}`, effect, detail, ms);
  }

  #i2c(name, effect, detail) {
    this.trace.push({ t: this.clock.now(), signal: 'i2c' });
    return this.#call(name, effect, detail);
  }

  #rail(rail) {
    const live = () => this.asserted.has(rail) && !this.inputs.emergencyStop;
    const amps = () => (live() ? this.amps : this.idleAmps)[rail];
    const volts = () => (live() || this.asserted.has('senseSupply') ? this.volts : this.idleVolts)[rail];
    const call = (name, effect, ...rest) => this.#call(`${rail}.${name}`, effect, ...rest);
    return {
      riseMs: RISE_MS[rail] ?? 2,
      dischargeMs: 50,
      meter: {
        lagMs: 3,
        attach: () => call('attach', () => undefined),
        amps: () => call('amps', amps),
        volts: () => call('volts', volts),
        measure: () => call('measure', () => ({ volts: volts(), amps: amps() }), undefined, MEASURE_MS),
      },
      supply: {
        prepare: (setting) => call('supply.prepare', () => undefined, setting),
        off: () => call('supply.off', () => undefined),
        trippedOnCurrent: () => call('supply.tripped', () => this.supplyTripped),
      },
    };
  }
}

// What a run must take, from the profile and the recipe alone. It shares no logic with the sequencer or the steps.

/** The simulated instruments, and the reference fixture's rails. */
const LATENCY_MS = {
  /** The CA-410 slows down in the dark. */
  probe: (lv) => (lv > 2 ? 50 : lv > 0.15 ? 200 : 1000),
  probeMode: 8,
  meter: 64 * 2 * 0.14,
  vccRise: 2.5,
  vblRise: 31.25,
  /** From 12 V to 0.5 V. */
  discharge: 12.5 * Math.log(24),
};
const LIT_LV = 100;
const [PAINT_FRAMES, SETTLE_FRAMES] = [2, 4];

/** The fewest USB round trips that an MCP2221A can do it in: a command, and then its status or its data. */
const TRIPS = { write: 2, read: 2, registerRead: 3 };

/** Adds up the waits of one run. A plain script makes each in full, when it comes to it; the floor overlaps them. */
class Timeline {
  now = 0;
  pattern = 'black';
  litAt = 0;
  dimsLocally = false;
  probeMode = 'light';

  constructor(profile, panel, plain) {
    Object.assign(this, { profile, panel, plain });
    this.frameMs = 1000 / profile.video.modes.find(({ test }) => test).refreshHz;
    this.stepMs = profile.backlight.stepMs?.min ?? 0;
    this.converter = profile.backlight.kind === 'converter';
  }

  wait(ms) {
    this.now += ms;
  }

  /** Transfers that the run cannot do without, and that no wait can hide. */
  transfer(...kinds) {
    for (const kind of kinds) this.wait(TRIPS[kind] * this.panel.usbRoundTripMs);
  }

  /** Started afresh, and then read for volts and amps. */
  meter() {
    this.wait(LATENCY_MS.meter);
    this.transfer('write', 'registerRead', 'registerRead');
  }

  together(...waits) {
    this.wait(this.plain ? waits.reduce((sum, ms) => sum + ms) : Math.max(...waits));
  }

  show(pattern) {
    if (pattern === this.pattern) return;
    this.pattern = pattern;
    this.wait(PAINT_FRAMES * this.frameMs + Math.max(this.profile.video.settleMs.value, SETTLE_FRAMES * this.frameMs));
  }

  light() {
    this.transfer('write');
    this.litAt = this.now;
    if (this.plain) this.wait(this.profile.backlight.settleMs.min);
  }

  settled() {
    this.now = Math.max(this.now, this.litAt + this.profile.backlight.settleMs.min);
  }

  probe(mode, lv = LIT_LV) {
    this.wait(LATENCY_MS.probe(lv) + (mode === this.probeMode ? 0 : LATENCY_MS.probeMode));
    this.probeMode = mode;
  }

  /** The pin changes only in the dark. */
  dimLocally(enabled) {
    if (!this.profile.localDimming?.pin || enabled === this.dimsLocally) return;
    this.dimsLocally = enabled;
    this.settled();
    this.transfer('write');
    this.wait(this.converter ? this.stepMs : this.profile.backlight.settleMs.min);
    this.light();
  }

  steady() {
    this.dimLocally(false);
    this.settled();
  }

  powerUp() {
    const { T2, T4, T5, T7, T13 } = this.profile.timing;
    this.together(T4.min, PAINT_FRAMES * this.frameMs);
    this.wait(LATENCY_MS.vccRise);
    // Vcc, its current, and the video.
    this.transfer('write', 'read', 'write');
    this.together(T2.min, T7?.min ?? 0);
    const converterMs = LATENCY_MS.vblRise + 2 * (this.stepMs + TRIPS.write * this.panel.usbRoundTripMs);
    this.together(T5.min, this.converter ? converterMs : 0);
    // Even a plain script counts T13 inside T5.
    this.wait(Math.max(0, (T13?.min ?? 0) - T5.min));
    this.light();
  }

  powerDown() {
    const { T3, T6, T8 } = this.profile.timing;
    this.together(T6.min, 2 * this.stepMs);
    this.together(T3.min, T8?.min ?? 0);
    this.wait(LATENCY_MS.discharge);
    // The backlight, a converter's PWM and VBL, the video, any option pins, and Vcc, which is then measured off.
    this.transfer('write', ...(this.converter ? ['write', 'write'] : []), 'write', ...(T8 ? ['write'] : []));
    this.transfer('write', 'registerRead');
  }
}

const STEPS = {
  'supply-current'(line, { patterns }) {
    for (const pattern of patterns) {
      line.show(pattern);
      line.meter();
    }
  },
  'link-lock': (line) => line.transfer('registerRead'),
  backlight(line) {
    line.show('white');
    line.settled();
    // ERR, or the lamp's detector.
    line.transfer('registerRead');
    if (line.converter) line.meter();
  },
  vcom(line) {
    const { chip, flickerReadings } = line.panel;
    const { pattern, settleMs } = line.profile.vcom;
    line.steady();
    line.show(pattern.name);
    for (let reading = 0; reading < flickerReadings; reading++) {
      line.transfer('write');
      line.wait(settleMs.value);
      line.probe('flicker');
    }
    line.wait(chip.reload.waitMs + (line.panel.committed ? chip.programmingMs + chip.reload.waitMs : 0));
    // The stored code and the count of writes. Then the commit, and its proof.
    line.transfer('write', 'registerRead', 'registerRead');
    if (line.panel.committed) line.transfer('write', 'write', 'registerRead', 'write', 'registerRead');
  },
  optics(line) {
    line.steady();
    for (const pattern of ['white', 'black', 'red', 'green', 'blue']) {
      line.show(pattern);
      line.probe('light', pattern === 'black' ? line.panel.blackLv : LIT_LV);
    }
  },
  dimming(line, { duties }) {
    line.steady();
    line.show('white');
    line.probe('light');
    line.wait(duties.length * (line.profile.video.settleMs.value + LATENCY_MS.probe(LIT_LV)));
    line.transfer(...duties.map(() => 'write'));
  },
  visual(line, { patterns }) {
    line.dimLocally(false);
    for (const pattern of patterns) line.show(pattern);
  },
  'local-dimming'(line) {
    // A demo is two I2C commands, and no wait.
    if (line.profile.localDimming.demo) return line.transfer('write', 'write');
    line.show('black');
    for (const enabled of [false, true]) {
      line.dimLocally(enabled);
      line.settled();
      line.meter();
    }
  },
};

function totalMs(profile, panel, plain) {
  const line = new Timeline(profile, panel, plain);
  line.powerUp();
  for (const step of profile.recipes.line) STEPS[step.type](line, step);
  line.powerDown();
  return line.now;
}

/** `panel` holds what depends on the panel under test: `{ blackLv, chip, flickerReadings, committed }`, and `usbRoundTripMs`. */
export const floorMs = (profile, panel) => totalMs(profile, panel, false);

/** The same waits, one after another, with no time at all between them. */
export const plainScriptMs = (profile, panel) => totalMs(profile, panel, true);

// Typed in from the datasheets, apart from the profiles, so that a slip in either one shows.
const STRICTEST = { T2: [0, 50], T3: [0, 50], T4: 500, T5: 2000, T6: 200, T13: 1850 };
const OPEN = [0, Infinity];

export const SHEETS = {
  'V400DJ1-KS5': {
    timing: { T2: OPEN, T3: OPEN, T4: 500, T5: 2000, T6: 100, T13: 1850 },
    ...{ pixels: [3840, 2160], options: true, carton: 7, firstYear: 2013, rush: 3.5 },
    icc: { white: [0.968, 1.157], black: [0.98, 1.175], stripe: [2.404, 2.907] },
    power: { white: 13.884, black: 14.102, stripe: 34.882 },
    converter: { current: [1.6, 1.9], power: 43.6, inrush: 3.9, minDuty: 0 },
    optics: { luminance: 280, contrast: 3500, response: 17, gamut: 88 },
    colours: { red: [0.67, 0.307], green: [0.259, 0.648], blue: [0.151, 0.054], white: [0.28, 0.29] },
  },
  'S500DJ2-KS5': {
    timing: { T2: OPEN, T3: OPEN, T4: 500, T5: 350, T6: 100, T13: 0 },
    ...{ pixels: [3840, 2160], options: false, carton: 9, firstYear: 2020, rush: 4 },
    icc: { white: [1.67, 2], black: [0.89, 1.07], stripe: [1.75, 2.11] },
    power: { white: 21.1, black: 11.37, stripe: 22.21 },
    converter: { current: [3.64, 3.83], power: 91.73, inrush: 9, minDuty: 5 },
    optics: { luminance: 400, contrast: 2800, response: 19, gamut: 88 },
    colours: { red: [0.67, 0.31], green: [0.27, 0.65], blue: [0.152, 0.055], white: [0.28, 0.29] },
  },
  'V420DK1-PS1': {
    timing: STRICTEST,
    ...{ pixels: [3840, 2160], options: true, carton: 13, firstYear: 2012, rush: 2.8 },
    icc: { white: [0.75, 0.9], black: [0.74, 0.85], stripe: [1.68, 1.96] },
    power: { white: 10.8, black: 10.2, stripe: 23.52 },
    optics: { transmittance: 4.05, contrast: 3500, response: 13 },
    colours: { red: [0.659, 0.325], green: [0.277, 0.588], blue: [0.133, 0.115], white: [0.312, 0.362] },
  },
  'V400HJ6-PE1': {
    timing: { T2: [0, 200], T3: OPEN, T4: 500, T5: 500, T6: 100, T13: 0 },
    ...{ pixels: [1920, 1080], options: true, carton: 16, firstYear: 2014, rush: 3 },
    icc: { white: [0.65, 0.7], black: [0.41, 0.44], stripe: [0.6, 0.65] },
    power: { white: 8.1, black: 5.1, stripe: 7.5 },
    optics: { transmittance: 5.4, contrast: 3500, response: 19 },
    colours: { red: [0.659, 0.325], green: [0.28, 0.59], blue: [0.138, 0.103], white: [0.309, 0.345] },
  },
  'V400H1-LH9': {
    timing: STRICTEST,
    ...{ pixels: [1920, 1080], options: true, carton: 5, firstYear: 2008, rush: 4.48 },
    icc: { white: [0.97], black: [0.44], stripe: [1.11] },
    power: {},
    optics: { luminance: 400, contrast: 4600, response: 9, gamut: 72 },
    colours: { red: [0.63, 0.323], green: [0.29, 0.597], blue: [0.148, 0.049], white: [0.28, 0.29] },
  },
};

export const MODELS = Object.keys(SHEETS);
export const SERIAL = 'AB12C345BJ10042';
/** A V400H1-LH9’s second label. */
export const CUSTOMER = 'CM40H19A6CTN0TN10BJ0042';
export const serialNumbered = (number) => `AB12C345BJ${10_000 + number}`;
export const DEMO_ON = [0x26, 0x38, 0x65, 0x16, 0, 0, 0, 0, 1];
export const DEMO_OFF = [0x26, 0x38, 0x65, 0x16, 0, 0, 0, 0, 0];

/** The datasheet rules that a trace breaks. With `orderOnly`, the waits on the way down are not judged. */
export function brokenRules(model, trace, { orderOnly = false } = {}) {
  const { timing, converter, options } = SHEETS[model];
  const broken = [];
  const on = new Set();
  const at = {};
  const needs = (event, ...signals) =>
    signals.filter((s) => !on.has(s)).forEach((s) => broken.push(`${event} without ${s}`));
  const follows = (event, ...signals) =>
    signals.filter((s) => on.has(s)).forEach((s) => broken.push(`${event} before ${s}`));
  for (const { t, signal, on: rising } of trace.filter((event) => 't' in event && event.signal !== 'violation')) {
    const event = signal === 'i2c' ? signal : `${signal}${rising ? '+' : '-'}`;
    const gap = (since, min, max = Infinity) => {
      const ms = t - at[since];
      if ((ms < min || ms > max) && !(orderOnly && rising === false)) broken.push(`${since} to ${event}: ${ms} ms`);
    };
    if (event !== 'vcc+' && rising !== false) needs(event, 'vcc');
    const rules = {
      'vcc+': () => gap('vcc-', timing.T4),
      'video+': () => [gap('vcc+', ...timing.T2), options && needs(event, 'options')],
      i2c: () => [needs(event, 'video'), gap('video+', timing.T13)],
      'pwm+': () => [needs(event, 'vbl'), gap('vbl+', 300)],
      'backlight+': () => [
        needs(event, 'video'),
        gap('video+', timing.T5),
        converter && [needs(event, 'pwm'), gap('pwm+', 300), gap('backlight-', 300)],
      ],
      'pwm-': () => [follows(event, 'backlight'), gap('backlight-', 300)],
      'vbl-': () => [follows(event, 'pwm'), gap('pwm-', 300)],
      'video-': () => [follows(event, 'backlight'), gap('backlight-', timing.T6)],
      'options-': () => follows(event, 'video'),
      'vcc-': () => [follows(event, 'video', 'options', 'pwm', 'backlight'), gap('video-', ...timing.T3)],
    };
    rules[event]?.();
    at[event] = t;
    if (signal !== 'i2c') on[rising ? 'add' : 'delete'](signal);
  }
  return [...broken, ...[...on].map((signal) => `${signal} was left on`)];
}

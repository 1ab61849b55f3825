// Typed in apart from the invented profiles, as for the real sheets. A gap is from switch to switch, in ms.
import { GLASS, inventedProfile, NOTEBOOK } from './folders.ts';

const SHEETS_INVENTED = {
  [NOTEBOOK]: {
    up: ['vcc', 'video', 'vled', 'pwm', 'backlight'],
    down: ['backlight', 'pwm', 'vled', 'video', 'vcc'],
    gaps: {
      'vcc+ video+': [0.5, 50],
      'vled+ pwm+': [1.5, 40],
      'pwm+ backlight+': [2, 40],
      'video+ backlight+': [300],
      'backlight- pwm-': [2],
      'pwm- vled-': [1],
      'backlight- video-': [200],
      'video- vcc-': [0, 50],
      'vcc- vcc+': [500],
    },
  },
  [GLASS]: {
    up: ['dvdd', 'avdd', 'vgl', 'vgh', 'video', 'backlight'],
    down: ['backlight', 'video', 'vgh', 'vgl', 'avdd', 'dvdd'],
    gaps: {
      'dvdd+ avdd+': [22],
      'avdd+ vgl+': [7],
      'vgl+ vgh+': [12, 100],
      'vgh+ video+': [12],
      'video+ backlight+': [200],
      'backlight- video-': [100],
      'video- vgh-': [10],
      'vgh- vgl-': [11],
      'dvdd- dvdd+': [1000],
    },
  },
};

export const INVENTED = Object.keys(SHEETS_INVENTED);
export const INVENTED_FILES = Object.fromEntries(
  INVENTED.map((model) => [`profiles/${model}.yaml`, inventedProfile(model)]),
);
export const inventedSerial = (model, number = 42) =>
  model === NOTEBOOK ? `NB5BJ${String(number).padStart(4, '0')}` : `G7${100_000 + number}`;

/** As `brokenRules`. With `orderOnly`, the cutout may have acted, which drops every signal before any rail. */
export function brokenInvented(model, trace, { orderOnly = false } = {}) {
  const { up, down, gaps } = SHEETS_INVENTED[model];
  const [broken, on, at] = [[], new Set(), {}];
  for (const { t, signal, on: rises } of trace.filter((event) => 'on' in event)) {
    const edge = `${signal}${rises ? '+' : '-'}`;
    const earlier = (rises ? up : down).slice(0, (rises ? up : down).indexOf(signal));
    for (const other of earlier)
      if (on.has(other) !== rises && !(orderOnly && signal === 'video' && other === 'vled'))
        broken.push(`${edge} before ${other}`);
    for (const [pair, [min, max = Infinity]] of Object.entries(gaps)) {
      const [from, to] = pair.split(' ');
      const ms = t - at[from];
      if (to === edge && (ms < min || ms > max) && (rises || !orderOnly)) broken.push(`${pair}: ${ms} ms`);
    }
    at[edge] = t;
    on[rises ? 'add' : 'delete'](signal);
  }
  return [...broken, ...[...on].map((signal) => `${signal} was left on`)];
}

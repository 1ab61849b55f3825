import { isMode, type WantedMode } from '../display/display.ts';
import { unknownName, type Complain, type Path } from '../files/schema-parts.ts';
import { LABEL_KINDS, lengthOf } from '../labels/scheme.ts';
import {
  converterOf,
  dutyProblem,
  limitsOnRail,
  panelRailsOf,
  patternsOf,
  readingNames,
  withoutFrameRate,
  type Profile,
} from '../profiles/profile.ts';
import { limitsInUse } from '../steps/list.ts';
import { checkRecipes } from './recipe-rules.ts';

type Check = (path: Path, problem: string | false | undefined) => void;

function checkBacklight(profile: Profile, check: Check): void {
  const converter = converterOf(profile);
  if (!converter) return;
  const { min, typ, max } = converter.pwmHz;
  check(['backlight', 'duty', 'test'], dutyProblem(converter, converter.duty.test));
  check(['backlight', 'pwmHz', 'typ'], (typ < min || typ > max) && `Allowed: ${min} to ${max} Hz`);
}

function checkNames(profile: Profile, check: Check): void {
  const { commands, beforeBacklight } = profile.i2c;
  const command = (name: string | undefined) => name !== undefined && unknownName('I2C command', name, commands);
  for (const [name, { undo }] of Object.entries(commands)) check(['i2c', 'commands', name, 'undo'], command(undo));
  beforeBacklight.forEach((name, index) => check(['i2c', 'beforeBacklight', index], command(name)));

  const { demo, pin } = profile.localDimming ?? {};
  check(
    ['localDimming', 'demo'],
    demo && (command(demo) || (!commands[demo]?.undo && 'The demo command needs an "undo"')),
  );
  check(['localDimming', 'pin'], pin && unknownName('option pin', pin.name, profile.optionPins));
  for (const key of ['lvdsFormat', 'threeD'] as const)
    check([key, 'pin'], profile[key] && unknownName('option pin', profile[key].pin, profile.optionPins));
  check(['vcom', 'pattern'], profile.vcom && unknownName('pattern', profile.vcom.pattern.name, patternsOf(profile)));
}

function checkOptionPins({ optionPins, threeD }: Profile, check: Check): void {
  const pins = Object.entries(optionPins);
  const onSync = pins.find(([, { line }]) => line === threeD?.syncLine);
  check(['threeD', 'syncLine'], onSync && `${onSync[0]} already uses ${threeD?.syncLine}`);
  pins.forEach(([name, { line }], index) => {
    const twin = pins.slice(0, index).find(([, other]) => other.line === line);
    check(['optionPins', name, 'line'], twin && `${twin[0]} already uses ${line}`);
  });
}

/** Units are never converted, so a maximum copied in milliamps would pass any current. */
function checkUnits(profile: Profile, check: Check): void {
  for (const [rail, { volts }] of Object.entries(profile.rails)) {
    for (const name of volts.typ < 0 ? limitsOnRail(profile, rail, 'current') : []) {
      const { min = 0, typ = 0, max = 0 } = profile.limits[name] ?? {};
      check(['limits', name], Math.min(min, typ, max) < 0 && 'Write a negative rail’s currents without their sign');
    }
    for (const [reading, unit] of [
      ['current', 'A'],
      ['power', 'W'],
    ] as const) {
      const usual = limitsOnRail(profile, rail, reading);
      for (const name of Object.keys(profile.limits).filter((one) => usual.includes(withoutFrameRate(one))))
        check(['limits', name, 'unit'], profile.limits[name]?.unit !== unit && `The station measures this in ${unit}`);
    }
  }
}

const STANDARD_LIMITS = [
  /^backlight-(current|power|inrush)$/,
  /^(white|red|green|blue)-[xy]$/,
  /^(luminance(-[1-5])?|black-luminance|white-variation|transmittance(-variation)?)$/,
  /^(contrast|gamut|colour-temperature|crosstalk|flicker|dimming-error|local-dimming-current)$/,
  /^(response-time|viewing-angle-(left|right|up|down)|rush-current|lamp-current)$/,
  /^(ripple|mapping-error|pwm-light|pwm-spread|dimming-frequency)$/,
];

/** A misspelt limit would judge nothing, and the panel would pass. */
function checkLimitNames(profile: Profile, check: Check): void {
  const measured = new Set([
    ...Object.keys(patternsOf(profile))
      .flatMap((pattern) => panelRailsOf(profile).map((rail) => readingNames(profile, rail, pattern)))
      .flatMap(({ current, power }) => [current, power]),
    ...limitsInUse(profile),
  ]);
  for (const name of Object.keys(profile.limits)) {
    const known =
      measured.has(name) || measured.has(withoutFrameRate(name)) || STANDARD_LIMITS.some((names) => names.test(name));
    check(['limits', name], !known && `No step measures "${name}". Check its spelling, or list it in a "typed" step`);
  }
}

function checkLabels({ labels }: Profile, check: Check): void {
  const seen = new Map<string, string>();
  for (const kind of LABEL_KINDS) {
    const scheme = labels[kind];
    if (!scheme) continue;
    const shape = `${lengthOf(scheme)} ${scheme.fields[0]?.literal ?? ''}`;
    check(['labels', kind], seen.has(shape) && `A scan could not tell this from the ${seen.get(shape)} label`);
    seen.set(shape, kind);
  }
}

export function checkValues(profile: Profile, complain: Complain): void {
  const check: Check = (path, problem) => problem && complain(path, problem);
  const { video, vcom, threeD } = profile;
  check(['video', 'modes'], !video.modes.some((mode) => mode.test) && 'Mark at least one mode with "test: true"');
  const isListed = (mode: WantedMode) => video.modes.some((one) => isMode(one, mode));
  check(['threeD', 'mode'], threeD && !isListed(threeD.mode) && 'List this mode under video.modes too');
  video.modes.forEach((mode, index) =>
    check(['video', 'modes', index], !isMode(mode, mode) && 'refreshHz lies between minHz and maxHz'),
  );
  check(['vcom', 'window'], vcom && vcom.window.to - vcom.window.from < 0.1 && 'Make the window at least 0.1 wide');
  checkBacklight(profile, check);
  checkNames(profile, check);
  checkOptionPins(profile, check);
  checkUnits(profile, check);
  checkLimitNames(profile, check);
  checkLabels(profile, check);
  checkRecipes(profile, complain);
}

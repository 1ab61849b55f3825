// Each requirement of a datasheet, and what this station does about it.
import { ages } from '../ageing/progress.ts';
import { equipmentIn, type Settings } from '../config/settings.ts';
import { describeMode } from '../display/display.ts';
import type { Limit } from '../limits/sourced.ts';
import { LABEL_KINDS } from '../labels/scheme.ts';
import { converterOf, hasErrorPin, logicRailOf, type Profile } from '../profiles/profile.ts';
import { stepName } from '../profiles/recipe.ts';
import { intervalsOf } from '../profiles/sequence.ts';
import { describeLimits } from '../runs/explain.ts';
import type { Equipment } from '../steps/equipment.ts';
import { pictureIn } from '../steps/input-modes.ts';
import { riseNameOf } from '../steps/power-on-readings.ts';
import { rangeCheckOf } from '../steps/supply-range.ts';
import { railLabel } from '../text/rail-label.ts';
import { voltsOf } from '../waveforms/oscilloscope.ts';
import { finderFor, notTested, WHOLE_WARM_UP, type Find, type Finding } from './makers.ts';

export interface Requirement extends Finding {
  requirement: string;
  /** Null for what no section gives. */
  section: string | null;
  assumed: boolean;
}

interface Source {
  section?: string | number;
  assumed?: Limit['assumed'];
}

const row = (requirement: string, { section, assumed }: Source, finding: Finding): Requirement => ({
  ...{ requirement, section: section === undefined ? null : String(section), assumed: assumed !== undefined },
  ...finding,
});

const within = ({ min, max }: { min?: number; max?: number }, unit: string) =>
  `${describeLimits({ min: min ?? null, max: max ?? null })} ${unit}`.trim();

const everyRun = ({ ownFixture }: Equipment, reason: string, status: Finding['status'] = 'measured'): Finding =>
  ownFixture ? { status, reason } : notTested('The plant’s tester gives the power');

function limitRows({ limits }: Profile, find: Find): Requirement[] {
  return Object.entries(limits).map(([name, limit]) => {
    const found = find(name);
    const isOnlyRecorded = limit.judged === false && found.status !== 'not-tested';
    const bounds =
      limit.min === undefined && limit.max === undefined
        ? `${limit.typ ?? ''} ${limit.unit}`
        : within(limit, limit.unit);
    return row(
      `${name} ${bounds}`.trim(),
      limit,
      isOnlyRecorded ? { ...found, reason: `${found.reason}. Recorded, and not judged` } : found,
    );
  });
}

function powerRows(profile: Profile, find: Find, equipment: Equipment): Requirement[] {
  const declared = (key: string) => everyRun(equipment, `The load switch’s ${key}, in station.yaml`, 'declared');
  const rails = Object.entries(profile.rails).flatMap(([rail, { volts, dip, riseMs, fallMs }]) => {
    const label = railLabel(rail);
    const edge = find(riseNameOf(profile, logicRailOf(profile)));
    const isSeen = edge.status === 'measured' && equipment.signals.includes(voltsOf(rail));
    const dips =
      rail === logicRailOf(profile) && isSeen
        ? find('dip')
        : notTested('The fixture’s meter sees only a long dip, and no oscilloscope is on this rail');
    return [
      row(`${label} ${within(volts, 'V')}, as supplied`, volts, everyRun(equipment, 'Before and during every run')),
      row(`Works at both ends of ${label}`, volts, find(rangeCheckOf(rail))),
      ...(riseMs
        ? [
            row(
              `${riseMs.name ?? `Rise of ${label}`} ${within(riseMs, 'ms')}`,
              riseMs,
              isSeen ? edge : declared('riseMs'),
            ),
          ]
        : []),
      ...(fallMs
        ? [row(`${fallMs.name ?? `Fall of ${label}`} ${within(fallMs, 'ms')}`, fallMs, declared('fallMs'))]
        : []),
      ...(dip
        ? [row(`${label} dips to no less than ${dip.fraction} of typical, for ≤ ${dip.maxMs} ms`, dip, dips)]
        : []),
    ];
  });
  const timed = everyRun(equipment, 'Timed at the fixture’s switches, in every run');
  return [
    ...rails,
    ...intervalsOf(profile.sequence).map(({ name, span }) => row(`${name} ${within(span, 'ms')}`, span, timed)),
  ];
}

function videoRows({ video, threeD }: Profile, find: Find, { setsModes }: Equipment): Requirement[] {
  const ifSettable = (found: Finding): Finding =>
    found.status === 'not-tested'
      ? found
      : {
          ...found,
          reason: `${found.reason}, if ${setsModes ? 'the station or ' : ''}the operator can set the display to it`,
        };
  const modes = video.modes.map((mode) => {
    const isOnlyTested = mode.test && video.modes.every((other) => other === mode || !other.test);
    const found = find(pictureIn(mode));
    const usual = find('optics', find('visual'));
    return row(`Video at ${describeMode(mode)}`, { section: video.section }, isOnlyTested ? usual : ifSettable(found));
  });
  const black = video.blackAfterModeChangeMs;
  return [
    ...modes,
    ...(black ? [row(`Black for ≥ ${black.value} ms after a change of mode`, black, find('black-time'))] : []),
    ...(threeD ? [row('3D mode, with L/R_O following L/R', threeD, ifSettable(find('glasses-misses')))] : []),
  ];
}

function pinRows(profile: Profile, find: Find, equipment: Equipment): Requirement[] {
  const { optionPins, lvdsFormat, threeD, localDimming, i2c, vcom, recipes } = profile;
  const unmoved = notTested('It is held at one level');
  const findFor = (pin: string) => {
    if (pin === lvdsFormat?.pin) return find('lvds-format', unmoved);
    if (pin === threeD?.pin) return find('three-d', unmoved);
    return pin === localDimming?.pin?.name
      ? find('local-dimming-current', notTested('No instrument here can see the backlight dim locally'))
      : unmoved;
  };
  const steps = Object.values(recipes).flat();
  const statusPins = Object.entries({ 'link-lock': 'LOCKN shows a locked link', htpdn: 'HTPDN is low with power' });
  const demo = localDimming?.demo ? [localDimming.demo, i2c.commands[localDimming.demo]?.undo] : [];
  const sent = (name: string) =>
    demo.includes(name)
      ? find('local-dimming')
      : find(
          `command ${name}`,
          i2c.beforeBacklight.includes(name) ? everyRun(equipment, 'Sent at every power-up') : undefined,
        );
  return [
    ...Object.entries(optionPins).map(([pin, source]) => row(`Pin ${pin}`, source, findFor(pin))),
    ...statusPins.flatMap(([type, what]) =>
      steps.some((step) => step.type === type) ? row(what, {}, find(type)) : [],
    ),
    ...Object.entries(i2c.commands).map(([name, source]) =>
      row(`I2C command ${name} is acknowledged`, source, sent(name)),
    ),
    ...(vcom ? [row('Vcom can be tuned', vcom.pattern, find('vcom'))] : []),
  ];
}

function backlightRows(profile: Profile, find: Find, { ownFixture }: Equipment): Requirement[] {
  const converter = converterOf(profile);
  if (profile.backlight.kind === 'inverter') return [row('Lamp detect shows lit lamps', {}, find('backlight'))];
  if (!converter) return [];
  const error = ownFixture ? find('backlight') : notTested('A tester does not show it');
  return [
    row(`Lit and steady with PWM at ${within(converter.pwmHz, 'Hz')}`, converter.pwmHz, find('pwm-ends')),
    row('Lit and steady at the least duty', converter.duty, find('pwm-ends')),
    ...(hasErrorPin(profile) ? [row('ERR shows a sound converter', {}, error)] : []),
  ];
}

function roomRows(
  { conditions, warmUpMinutes }: Profile,
  find: Find,
  { thermometer, hygrometer }: Equipment,
): Requirement[] {
  const { ambientC, humidityPercent } = conditions ?? {};
  const found = find('ambient');
  const otherwise = (finding: Finding) => (found.status === 'not-tested' ? found : finding);
  const typed = otherwise({ status: 'typed', reason: `${found.reason}: station.yaml has no ambient.temperature` });
  const unread = otherwise(notTested('station.yaml has no ambient.humidity'));
  return [
    row(
      `Warmed up for ${warmUpMinutes.value} min`,
      warmUpMinutes,
      find(WHOLE_WARM_UP, notTested('No step waits that long')),
    ),
    ...(ambientC ? [row(`Room at ${within(ambientC, '°C')}`, ambientC, thermometer ? found : typed)] : []),
    ...(humidityPercent
      ? [row(`Humidity ${within(humidityPercent, '%')}`, humidityPercent, hygrometer ? found : unread)]
      : []),
  ];
}

function ageingRows({ recipes: all }: Profile, recipes: string[], { ownFixture }: Equipment): Requirement[] {
  return recipes.flatMap((recipe) =>
    (all[recipe] ?? []).filter(ages).map((spec) => {
      const reason = `Step ${stepName(spec)}, in ${recipe}`;
      const finding: Finding = ownFixture
        ? { status: 'measured', reason }
        : notTested('It needs the station’s own fixture');
      return row(`Reliability: ${recipe}`, {}, finding);
    }),
  );
}

export function coverageOf(settings: Settings, profile: Profile, recipes: string[], simulated: boolean): Requirement[] {
  const [find, equipment] = [finderFor(settings, profile, recipes, simulated), equipmentIn(settings, simulated)];
  const scanned: Finding = { status: 'measured', reason: 'Decoded whenever it is scanned' };
  const ofOthers = ({ status, reason }: Finding): Finding =>
    status === 'declared' && !equipment.ownFixture
      ? { status, reason: 'It is up to the plant’s tester and booth' }
      : { status, reason };
  return [
    ...[powerRows, videoRows, pinRows, backlightRows, roomRows, limitRows].flatMap((rows) =>
      rows(profile, find, equipment),
    ),
    ...ageingRows(profile, recipes, equipment),
    ...LABEL_KINDS.flatMap((kind) =>
      profile.labels[kind] ? row(`Label: ${kind}`, profile.labels[kind], scanned) : [],
    ),
    ...(profile.otherRequirements ?? []).map((other) => row(other.what, other, ofOthers(other))),
  ];
}

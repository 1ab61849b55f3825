import { DEFECTS } from '../../app/inspection/defects.ts';
import { panelRailsOf, type Profile, type VideoMode } from '../../app/profiles/profile.ts';
import { limitsInUse } from '../../app/steps/list.ts';
import { Refusal } from '../../app/text/errors.ts';
import { GRADED_FAULTS } from './defects.ts';

const CAMERA_FAULTS = ['camera-blurred', 'camera-saturated', 'camera-covered', 'camera-frozen'] as const;

const always = () => true;
const hasStep = (type: string) => (profile: Profile) =>
  Object.values(profile.recipes).some((steps) => steps.some((step) => step.type === type));
const hasLimit = (name: string) => (profile: Profile) => limitsInUse(profile).includes(name);
const hasOtherModes = (profile: Profile, such: (mode: VideoMode) => boolean) =>
  hasStep('input-modes')(profile) && profile.video.modes.some((mode) => !mode.test && such(mode));
const hasConverter = ({ backlight }: Profile) => backlight.kind === 'converter';
const each = <Name extends string>(names: readonly Name[], applies: (profile: Profile) => boolean) =>
  Object.fromEntries(names.map((name) => [name, applies])) as Record<Name, typeof applies>;

/** Each fault, and the panels that can have it. */
const FAULTS = {
  overcurrent: always,
  short: always,
  'rail-short': (profile: Profile) => panelRailsOf(profile).length > 1,
  unplugged: always,
  'loose-harness': always,
  dim: hasStep('optics'),
  flicker: hasStep('vcom'),
  'vcom-spent': hasStep('vcom'),
  'vcom-not-stored': hasStep('vcom'),
  'no-ack': (profile: Profile) => Object.keys(profile.i2c.commands).length > 0 || profile.vcom !== undefined,
  'backlight-error': ({ backlight }: Profile) => backlight.kind !== 'light-box',
  'backlight-short': hasConverter,
  'no-lock': hasStep('link-lock'),
  'no-local-dimming': (profile: Profile) => hasConverter(profile) && profile.localDimming?.pin !== undefined,
  ...each(DEFECTS, always),
  ...each(GRADED_FAULTS, ({ grading }) => grading !== undefined),
  ...each(CAMERA_FAULTS, always),
  'instrument-reading': hasStep('scpi'),
  'instrument-timeout': hasStep('scpi'),
  'probe-timeout': hasStep('optics'),
  'probe-capped': hasStep('optics'),
  'probe-frozen': hasStep('optics'),
  'pattern-lost': hasStep('vcom'),
  'left-seated': always,
  'wrong-harness': always,
  'light-box-dark': ({ backlight }: Profile) => backlight.kind === 'light-box',
  'bus-glitch': always,
  'wrong-resolution': always,
  'no-display': always,
  'supply-high': always,
  'stuck-switch': always,
  'weak-at-low-vcc': hasStep('supply-range'),
  'high-rush': hasLimit('rush-current'),
  'high-inrush': hasLimit('backlight-inrush'),
  'slow-response': hasLimit('response-time'),
  'stuck-option-pin': hasStep('lvds-format'),
  'no-3d': hasStep('three-d'),
  'no-120hz': (profile: Profile) => hasOtherModes(profile, ({ refreshHz }) => refreshHz === 120),
  'one-mode-only': (profile: Profile) => hasOtherModes(profile, always),
  'short-black': hasStep('mode-change'),
  'pwm-dropout': hasStep('pwm-range'),
  'no-htpdn': hasStep('htpdn'),
  'supply-ripple': hasStep('power-on'),
  'current-probe-off': hasStep('power-on'),
  'photodiode-off': hasStep('grey-to-grey'),
  'warm-room': hasStep('ambient'),
  'wears-out': (profile: Profile) => hasStep('soak')(profile) || hasStep('power-cycle')(profile),
} satisfies Record<string, (profile: Profile) => boolean>;

export type Fault = keyof typeof FAULTS;

/** Those of parts that the station has only in its own fixture. */
const OWN_FIXTURE_ONLY: Fault[] = [
  ...(['left-seated', 'wrong-harness', 'bus-glitch', 'supply-high', 'stuck-switch', 'weak-at-low-vcc'] as const),
  ...(['stuck-option-pin', 'no-3d', 'no-120hz', 'one-mode-only', 'short-black', 'pwm-dropout', 'no-htpdn'] as const),
  ...(['supply-ripple', 'current-probe-off', 'photodiode-off', 'wears-out'] as const),
];

export const faultsFor = (profile: Profile, onTester = false, hasCamera = false): Fault[] =>
  (Object.keys(FAULTS) as Fault[]).filter(
    (fault) =>
      FAULTS[fault](profile) &&
      !(onTester && OWN_FIXTURE_ONLY.includes(fault)) &&
      (hasCamera || !fault.startsWith('camera-')),
  );

/** A fault that the panel cannot have is refused, as its pass would look like a missed fault. */
export function checkFault(name: string, profile: Profile, onTester = false, hasCamera = false): Fault {
  const allowed = faultsFor(profile, onTester, hasCamera);
  const fault = allowed.find((candidate) => candidate === name);
  if (fault) return fault;
  throw new Refusal('sim.fault', { name, model: profile.model, allowed: allowed.join(', ') });
}

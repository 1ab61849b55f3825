import { hex, unknownName, type Complain } from '../files/schema-parts.ts';
import { RAILS, type Input, type Output } from '../power/fixture.ts';
import { backlightOutput } from '../power/power-up.ts';
import { actualPwmHz } from '../power/pwm-frequency.ts';
import { RAIL_NAMES, railDemands, type RailDemand } from '../power/rails.ts';
import { converterOf, type Profile } from '../profiles/profile.ts';
import { allNeedsOf } from '../steps/list.ts';
import { Refusal } from '../text/errors.ts';
import { endpointOf, type FixtureConfig } from './fixture-config.ts';

const ALL_CALL = 0x70;
const INA226_RANGE_V = 0.08192;

/** Complains of each entry whose key an earlier entry already has. */
function checkUnique(entries: { key: string; path: string[] }[], complain: Complain): void {
  entries.forEach(({ key, path }, index) => {
    const first = entries.slice(0, index).find((other) => other.key === key);
    if (first) complain(path, `${key} is already used by ${first.path.join('.')}`);
  });
}

function checkWiring(fixture: FixtureConfig, complain: Complain): void {
  const { buses, pwm } = fixture;
  const pins = (['outputs', 'inputs'] as const).flatMap((side) =>
    Object.entries(fixture[side]).map(([line, { address, pin }]) => ({
      key: `Pin ${pin} of ${hex(address)}`,
      path: [side, line],
    })),
  );
  const rails = RAILS.flatMap((name) => (fixture[name] ? [{ name, ...fixture[name] }] : []));
  const addresses = [
    ...rails.map(({ name, meter }) => ({ key: `Address ${hex(meter.address)}`, path: [name, 'meter', 'address'] })),
    ...(pwm ? [{ key: `Address ${hex(pwm.address)}`, path: ['pwm', 'address'] }] : []),
  ];
  const outputs = rails.flatMap(({ name, supply }) =>
    supply.kind === 'fixed'
      ? []
      : [
          {
            key: `Output ${'channel' in supply ? supply.channel : 1} of ${endpointOf(supply)}`,
            path: [name, 'supply'],
          },
        ],
  );
  checkUnique([...pins, ...addresses, ...outputs], complain);
  if (pwm?.address === ALL_CALL)
    complain(['pwm', 'address'], '0x70 is every PCA9685’s All Call address. Strap the chip to another');

  const [first, second] = [buses.fixture, buses.panel].map((bus) =>
    bus.adapter === 'i2c-dev' ? bus.bus : bus.serialNumber,
  );
  if (
    buses.fixture.adapter !== buses.panel.adapter ||
    (first !== second && first !== undefined && second !== undefined)
  )
    return;
  complain(
    ['buses', 'panel'],
    'The panel needs an adapter of its own (two MCP2221A adapters each need their serialNumber). On a shared bus the addresses ' +
      'clash: a PCA9685 answers 0x70 (All Call) from power-up, and its ACK would hide a dead panel',
  );
}

function checkRailFit(
  fixture: FixtureConfig,
  profile: Profile,
  { rail, volts, loadA, tripA }: RailDemand,
  complain: Complain,
): void {
  const { model } = profile;
  const wired = fixture[rail];
  if (!wired) return complain([rail], `${model} needs ${RAIL_NAMES[rail]}`);
  const { min, max = Infinity } = (rail === 'vbl' && converterOf(profile)?.riseMs) || profile.timing.T1;
  if (wired.riseMs < min || wired.riseMs > max) {
    complain(
      [rail, 'riseMs'],
      `${model} allows ${max === Infinity ? `at least ${min}` : `${min} to ${max}`} ms${rail === 'vcc' ? ' (T1)' : ''}`,
    );
  }
  // The converter's inrush is specified at the fixture's own edge. Vcc's is for a far quicker one, and a capacitor carries it.
  const neededA = rail === 'vbl' ? tripA : loadA;
  if (wired.supply.maxA < neededA)
    complain([rail, 'supply'], `${model} needs ${neededA} A, and this supply gives ${wired.supply.maxA} A`);
  if ('maxV' in wired.supply && wired.supply.maxV < volts.typ)
    complain([rail, 'supply'], `${model} needs ${volts.typ} V`);
  if (INA226_RANGE_V / wired.meter.shuntOhms <= tripA) {
    complain(
      [rail, 'meter', 'shuntOhms'],
      `${model} trips at ${tripA} A, so the shunt must be below ${(INA226_RANGE_V / tripA).toFixed(4)} Ω`,
    );
  }
}

function checkFit(fixture: FixtureConfig, profile: Profile, complain: Complain): void {
  const { model, optionPins, backlight } = profile;
  const converter = converterOf(profile);
  const options = Object.values(optionPins).map(({ line }) => line);
  const outputs: Output[] = [
    'vcc',
    'video',
    'panelBus',
    'heartbeat',
    'senseSupply',
    backlightOutput(profile),
    ...options,
  ];
  const inputs: Input[] = ['seated', 'emergencyStop'];
  if (options.length > 0) outputs.push('options');
  if (converter) outputs.push('vbl');
  if (backlight.kind !== 'light-box') inputs.push(converter ? 'backlightError' : 'lampLit');
  inputs.push(...new Set(allNeedsOf(profile).flatMap((needs) => needs.inputs ?? [])));
  for (const line of outputs) if (!fixture.outputs[line]) complain(['outputs'], `${model} needs the output "${line}"`);
  for (const line of inputs) if (!fixture.inputs[line]) complain(['inputs'], `${model} needs the input "${line}"`);

  for (const demand of railDemands(profile)) checkRailFit(fixture, profile, demand, complain);
  if (!converter) return;
  const { min, typ, max } = converter.pwmHz;
  const hz = fixture.pwm && actualPwmHz(typ, fixture.pwm.oscillatorHz);
  if (!hz || hz < min || hz > max) complain(['pwm'], `${model} needs PWM at ${min} to ${max} Hz`);
}

export const isFitted = (fixture: FixtureConfig | undefined, { model }: Profile): boolean =>
  fixture?.models?.includes(model) ?? true;

export function checkFixture(fixture: FixtureConfig, profiles: readonly Profile[], complain: Complain): void {
  checkWiring(fixture, complain);
  const known = Object.fromEntries(profiles.map((profile) => [profile.model, profile]));
  fixture.models?.forEach((model, index) => {
    const problem = unknownName('model', model, known);
    if (problem) complain(['models', index], problem);
  });
  for (const profile of profiles.filter((one) => isFitted(fixture, one))) {
    checkFit(fixture, profile, (path, text) =>
      complain(path, `${text}. Change the fixture, or leave this model out of fixture.models`),
    );
  }
}

/** The last gate before power: it also covers the simulated bench's default fixture, which no file describes. */
export function requireFit(fixture: FixtureConfig, profile: Profile): void {
  const refuse = (detail: string) => {
    throw new Refusal('station.unfit', { model: profile.model, detail });
  };
  if (!isFitted(fixture, profile)) refuse('It is not in fixture.models');
  checkFit(fixture, profile, (_path, text) => refuse(text));
}

import { paintsPatterns } from '../../app/config/station-config.ts';
import type { Profile } from '../../app/profiles/profile.ts';
import type { Equipment } from '../../app/steps/equipment.ts';
import { desktopSetsModes } from '../../native/desktop/modes.ts';
import { driverOf } from '../../native/drivers/list.ts';
import { signalOn } from '../../native/drivers/scope-channels.ts';
import { railsByName, REFERENCE_FIXTURE, type RailConfig } from '../../native/fixture/fixture-config.ts';
import {
  DEFAULT_CHAMBER,
  DEFAULT_INPUTS,
  DEFAULT_OSCILLOSCOPE,
  DEFAULT_ROOM,
  defaultRails,
} from '../../native/sim/default-fixture.ts';
import type { StationFile } from './station-file.ts';

/** Where station.yaml describes no fixture, the simulated bench has every part. */
export function instrumentsIn(config: StationFile, simulated: boolean) {
  const hasAll = simulated && !config.fixture;
  const room = hasAll && !config.ambient && !config.simulator.realInstruments ? DEFAULT_ROOM : undefined;
  const climate = hasAll && !config.chamber && !config.simulator.realInstruments ? DEFAULT_CHAMBER : undefined;
  return {
    chamber: config.chamber ?? climate?.chamber,
    oscilloscope: config.oscilloscope ?? (hasAll ? DEFAULT_OSCILLOSCOPE : undefined),
    instruments: { ...room?.instruments, ...climate?.instruments, ...config.instruments },
    ambient: config.ambient ?? room?.ambient,
  };
}

function programmableOf([rail, { supply }]: [string, RailConfig]) {
  if (!supply.tolerancePercent) return [];
  const mostV = driverOf('supply', supply).range(supply, Infinity).volts;
  return [[rail, { mostV, toleranceShare: Number(supply.tolerancePercent) / 100 }] as const];
}

export function equipmentOf(config: StationFile, profiles: readonly Profile[], simulated: boolean): Equipment {
  const { fixture, simulator } = config;
  const byDefault = simulated && { ...REFERENCE_FIXTURE, inputs: DEFAULT_INPUTS, rails: defaultRails(profiles) };
  const own = fixture?.kind === 'external' ? undefined : (fixture ?? (byDefault || REFERENCE_FIXTURE));
  const { oscilloscope, ambient } = instrumentsIn(config, simulated);
  return {
    ownFixture: own !== undefined,
    paints: paintsPatterns(config),
    setsModes: simulated && !simulator.patternWindow ? simulator.setsModes : desktopSetsModes(),
    programmable: Object.fromEntries(Object.entries(own ? railsByName(own) : {}).flatMap(programmableOf)),
    wired: Object.keys({ ...own?.inputs, ...own?.outputs }),
    signals: oscilloscope?.channels.map(signalOn) ?? [],
    thermometer: ambient?.temperature !== undefined,
    hygrometer: ambient?.humidity !== undefined,
  };
}

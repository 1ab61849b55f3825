import { paintsPatterns } from '../../app/config/station-config.ts';
import type { Profile } from '../../app/profiles/profile.ts';
import type { Equipment } from '../../app/steps/equipment.ts';
import { desktopSetsModes } from '../../native/desktop/modes.ts';
import { signalOn } from '../../native/drivers/scope-channels.ts';
import { railsByName, REFERENCE_FIXTURE } from '../../native/fixture/fixture-config.ts';
import { DEFAULT_INPUTS, DEFAULT_OSCILLOSCOPE, DEFAULT_ROOM, defaultRails } from '../../native/sim/default-fixture.ts';
import type { StationFile } from './station-file.ts';

/** Where station.yaml describes no fixture, the simulated bench has every part. */
export function instrumentsIn(config: StationFile, simulated: boolean) {
  const hasAll = simulated && !config.fixture;
  const room = hasAll && !config.ambient && !config.simulator.realInstruments ? DEFAULT_ROOM : undefined;
  return {
    oscilloscope: config.oscilloscope ?? (hasAll ? DEFAULT_OSCILLOSCOPE : undefined),
    instruments: { ...room?.instruments, ...config.instruments },
    ambient: config.ambient ?? room?.ambient,
  };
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
    programmable: Object.entries(own ? railsByName(own) : {}).flatMap(([name, { supply }]) =>
      supply.tolerancePercent ? name : [],
    ),
    wired: Object.keys({ ...own?.inputs, ...own?.outputs }),
    signals: oscilloscope?.channels.map(signalOn) ?? [],
    thermometer: ambient?.temperature !== undefined,
    hygrometer: ambient?.humidity !== undefined,
  };
}

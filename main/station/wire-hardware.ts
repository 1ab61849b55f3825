import { vcomChipFor } from '../../app/config/settings.ts';
import { hasSimulatedCamera } from '../../app/config/station-config.ts';
import type { Memory } from '../../app/memory/memory.ts';
import { StationFault } from '../../app/text/errors.ts';
import type { Clock } from '../../app/time/clock.ts';
import { REFERENCE_FIXTURE } from '../../native/fixture/fixture-config.ts';
import { Hardware } from '../../native/fixture/hardware.ts';
import { TesterHardware } from '../../native/fixture/tester-hardware.ts';
import { SimBench } from '../../native/sim/bench.ts';
import { fixtureFor } from '../../native/sim/default-fixture.ts';
import { clockOnSimulatedPc } from '../../native/sim/pc.ts';
import { RealClock } from '../../native/time/real-clock.ts';
import { realTransports, type Transports } from '../../native/transports/transports.ts';
import { instrumentsIn } from '../settings/equipment.ts';
import type { SlotSettings } from '../settings/slot-settings.ts';
import type { LoadedSettings } from '../settings/station-file.ts';
import { slotsOf, type StationData } from './station-data.ts';

/** Until a fixture is described, no bus is touched: on an ordinary PC, /dev/i2c-1 is the motherboard's. */
const noFixture = () => Promise.reject(new StationFault('station.no-fixture'));
const NO_TRANSPORTS: Transports = { i2cDev: noFixture, hid: noFixture, tcp: noFixture, serial: noFixture };

/** The devices that the settings describe. A simulated bench has its own where they describe none. */
export function devicesOf({ config, baseProfiles }: LoadedSettings, simulated: boolean) {
  if (!simulated) return { fixture: config.fixture ?? REFERENCE_FIXTURE, probe: config.probe };
  const { usbRoundTripMs, timerTickMs } = config.simulator;
  const probe = config.simulator.probe ? (config.probe ?? { serialPort: 'simulated' }) : undefined;
  return { fixture: config.fixture ?? fixtureFor(baseProfiles, usbRoundTripMs), probe, usbRoundTripMs, timerTickMs };
}

/** Who has already opened what this slot uses too. */
export interface Lenders {
  /** The first slot, which has the instruments of the room and the chamber. */
  first: Wired;
  probe: Wired | undefined;
  supplies: Wired | undefined;
}

export interface Wired {
  simulation: SimBench | undefined;
  hardware: Hardware | TesterHardware;
}

/** The same drivers, on real or simulated transports. */
export function wireHardware(
  settings: () => LoadedSettings,
  simulated: boolean,
  clock: Clock,
  memory: Memory,
  lenders?: Lenders,
): Wired {
  const { config } = settings();
  const { fixture, usbRoundTripMs, timerTickMs = 0, ...devices } = devicesOf(settings(), simulated);
  const probe = lenders?.probe ? undefined : devices.probe;
  const { instruments, oscilloscope, ambient, chamber } = instrumentsIn(config, simulated);
  const simulation = simulated
    ? new SimBench(fixture, clock, {
        ...{ probe, instruments, oscilloscope, ambient, chamber, memory, usbRoundTripMs },
        chipFor: (profile) => vcomChipFor(settings(), profile, simulated),
        hasCamera: () => hasSimulatedCamera(settings().config),
        beside: {
          first: lenders?.first.simulation,
          probe: lenders?.probe?.simulation,
          supplies: lenders?.supplies?.simulation,
        },
      })
    : undefined;
  const transports = simulation?.transports ?? (config.fixture ? realTransports : NO_TRANSPORTS);
  const around = [transports, clockOnSimulatedPc(clock, timerTickMs), probe] as const;
  const hardware =
    fixture.kind === 'external'
      ? new TesterHardware(fixture, ...around)
      : new Hardware(fixture, ...around, lenders?.supplies?.hardware.wiring);
  if (hardware instanceof Hardware) hardware.fixture.leap = simulation?.leap;
  const areReal = simulated && config.simulator.realInstruments;
  hardware.addInstruments(instruments, areReal ? { transports: realTransports, clock: new RealClock() } : undefined);
  if (oscilloscope) hardware.addOscilloscope(oscilloscope);
  return { simulation, hardware };
}

/** For slots that have been wired up to this one. A copy has supplies of its own under the first's names. */
export function lendersFor({ owners, isCopy }: SlotSettings, earlier: readonly Wired[]): Lenders | undefined {
  const [first] = earlier;
  return first && { first, probe: earlier[owners.probe - 1], supplies: isCopy ? earlier[owners.supply - 1] : first };
}

/** The same for two sets of settings, unless they need other drivers. */
export const wiringOf = (data: StationData): string =>
  JSON.stringify(
    slotsOf(data).map(({ settings, owners }) => [
      owners,
      settings.config.fixture,
      instrumentsIn(settings.config, data.simulated),
      settings.config.simulator.realInstruments,
      devicesOf(settings, data.simulated),
    ]),
  );

import { vcomChipFor } from '../../app/config/settings.ts';
import { hasSimulatedCamera } from '../../app/config/station-config.ts';
import type { Memory } from '../../app/memory/memory.ts';
import type { Profile } from '../../app/profiles/profile.ts';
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
import type { LoadedSettings } from '../settings/station-file.ts';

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

/** The same drivers, on real or simulated transports. */
export function wireHardware(settings: () => LoadedSettings, simulated: boolean, clock: Clock, memory: Memory) {
  const { config } = settings();
  const { fixture, probe, usbRoundTripMs, timerTickMs = 0 } = devicesOf(settings(), simulated);
  const { instruments, oscilloscope, ambient } = instrumentsIn(config, simulated);
  const chipFor = (profile: Profile) => vcomChipFor(settings(), profile, simulated);
  const hasCamera = () => hasSimulatedCamera(settings().config);
  const simulation = simulated
    ? new SimBench(fixture, clock, {
        probe,
        instruments,
        oscilloscope,
        ambient,
        chipFor,
        memory,
        usbRoundTripMs,
        hasCamera,
      })
    : undefined;
  const transports = simulation?.transports ?? (config.fixture ? realTransports : NO_TRANSPORTS);
  const around = [transports, clockOnSimulatedPc(clock, timerTickMs), probe] as const;
  const hardware =
    fixture.kind === 'external' ? new TesterHardware(fixture, ...around) : new Hardware(fixture, ...around);
  const areReal = simulated && config.simulator.realInstruments;
  hardware.addInstruments(instruments, areReal ? { transports: realTransports, clock: new RealClock() } : undefined);
  if (oscilloscope) hardware.addOscilloscope(oscilloscope);
  return { simulation, hardware, ambient };
}

import { REFERENCE_FIXTURE } from '../../app/config/fixture-config.ts';
import { vcomChipFor, type Settings } from '../../app/config/settings.ts';
import type { Profile } from '../../app/profiles/profile.ts';
import type { Memory } from '../../app/memory/memory.ts';
import { StationFault } from '../../app/text/errors.ts';
import type { Clock } from '../../app/time/clock.ts';
import { Hardware } from '../../native/fixture/hardware.ts';
import { realTransports, type Transports } from '../../native/transports/transports.ts';
import { SimBench } from '../../native/sim/bench.ts';

/** Until a fixture is described, no bus is touched: on an ordinary PC, /dev/i2c-1 is the motherboard's. */
const noFixture = () => Promise.reject(new StationFault('station.no-fixture'));
const NO_TRANSPORTS: Transports = { i2cDev: noFixture, hid: noFixture, tcp: noFixture, serial: noFixture };

/** The same drivers, on real or simulated transports. */
export function wireHardware(settings: () => Settings, simulated: boolean, clock: Clock, memory: Memory) {
  const { config } = settings();
  const fixture = config.fixture ?? REFERENCE_FIXTURE;
  const probePort =
    simulated && !config.simulator.probe
      ? undefined
      : (config.probe?.serialPort ?? (simulated ? 'simulated' : undefined));
  const chipFor = (profile: Profile) => vcomChipFor(settings(), profile, simulated);
  const simulation = simulated ? new SimBench(fixture, clock, { probePort, chipFor, memory }) : undefined;
  const transports = simulation?.transports ?? (config.fixture ? realTransports : NO_TRANSPORTS);
  return { simulation, chipFor, hardware: new Hardware(fixture, transports, clock, probePort) };
}

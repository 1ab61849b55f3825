import type { z } from 'zod';
import { check } from '../../app/bring-up/check.ts';
import type { DisplayHost } from '../../app/display/pattern-link.ts';
import type { DeviceFinder, FoundDevices, TestedDevice } from '../../app/setup/devices.ts';
import { describe } from '../../app/text/errors.ts';
import { driverOf, settingsFor } from '../../native/drivers/list.ts';
import { testerSchema, type TesterConfig } from '../../native/fixture/fixture-config.ts';
import { TesterHardware } from '../../native/fixture/tester-hardware.ts';
import type { DeviceSettings } from '../../native/drivers/driver.ts';
import { SimBench } from '../../native/sim/bench.ts';
import { RealClock } from '../../native/time/real-clock.ts';
import { findI2cBuses, findPorts, findUsbAdapters } from '../../native/transports/find.ts';
import { realTransports } from '../../native/transports/transports.ts';
import { configShape } from '../settings/station-file.ts';
import type { WiredSlot } from './wired-slot.ts';

const TEST_LABEL = '^XA^FO30,30^A0N,40,40^FDPanel Station^FS^FO30,90^A0N,28,28^FDTest label^FS^XZ\n';

const ON_THE_BENCH: Pick<FoundDevices, 'ports' | 'adapters'> = {
  ports: [{ path: 'simulated', about: '', isProbe: true }],
  adapters: ['SIM1', 'SIM2'].map((serialNumber) => ({
    name: `MCP2221A ${serialNumber}`,
    settings: { adapter: 'mcp2221', serialNumber },
  })),
};

function checked<Schema extends z.ZodType>(schema: Schema, settings: unknown): z.output<Schema> {
  const result = schema.safeParse(settings);
  if (result.success) return result.data;
  throw new Error(result.error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('. '));
}

/** Finds and tries devices for the guided set-up, before the settings name them. */
export function deviceFinder(simulated: boolean, displayHost: DisplayHost, slot: () => WiredSlot): DeviceFinder {
  const clock = new RealClock();

  /** Opens just these devices for as long as the work takes. */
  async function withDevices(
    config: TesterConfig,
    probe: DeviceSettings | undefined,
    work: (opened: TesterHardware) => unknown,
  ) {
    const transports = simulated ? new SimBench(config, clock, { probe }).transports : realTransports;
    const opened = new TesterHardware(config, transports, clock, probe);
    try {
      return String(await work(opened));
    } finally {
      await opened.close();
    }
  }

  // A device that the station holds already cannot be opened a second time.
  const TESTS: Record<TestedDevice, (settings: DeviceSettings) => Promise<string>> = {
    probe(given) {
      const { probe, probeSettings } = slot().hardware;
      const settings = checked(settingsFor('probe'), given);
      const isHeld = probe && probeSettings?.serialPort === settings.serialPort && slot().hasDevices;
      if (isHeld) return probe.examine();
      return withDevices(testerSchema.parse({ kind: 'external' }), settings, (opened) => opened.probe?.examine());
    },
    async adapter(given) {
      const config = checked(testerSchema, { kind: 'external', buses: { panel: given } });
      const { buses, config: inUse } = slot().hardware;
      const placeOf = (bus: DeviceSettings = {}) => JSON.stringify([bus.adapter, bus.bus, bus.serialNumber]);
      const held: Record<string, DeviceSettings | undefined> = (slot().hasDevices && inUse.buses) || {};
      const side = (['fixture', 'panel'] as const).find((one) => placeOf(held[one]) === placeOf(given));
      await (side ? buses[side]?.connect() : withDevices(config, undefined, (opened) => opened.buses.panel?.connect()));
      return 'The adapter opens. Nothing was sent on its bus';
    },
    async printer(given) {
      const settings = checked(configShape.shape.printer.unwrap(), given);
      await driverOf('printer', settings).open(settings, { transports: realTransports, clock }).print(TEST_LABEL);
      return 'It has taken a test label';
    },
    display: () => slot().examineDisplay('signal-check'),
  };

  return {
    async find() {
      const troubles: string[] = [];
      const listed = <One>(what: string, finding: Promise<One[]>) =>
        finding.catch((error: unknown): One[] => (troubles.push(`${what}: ${describe(error)}`), []));
      const displays = displayHost.list?.() ?? null;
      if (simulated) return { ...ON_THE_BENCH, displays, troubles };
      const [ports, usb, buses] = await Promise.all([
        listed('Serial ports', findPorts()),
        listed('USB adapters', findUsbAdapters()),
        listed('I2C buses', findI2cBuses()),
      ]);
      return { ports, adapters: [...usb, ...buses], displays, troubles };
    },
    test: (device, settings) => check(device, () => TESTS[device](settings)),
  };
}

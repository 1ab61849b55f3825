import { describe } from '../../app/text/errors.ts';
import type { Closable } from './connection.ts';

export interface HidPort extends Closable {
  /** Sends one report, led by its report number, and resolves with the reply. */
  exchange(report: number[]): Promise<readonly number[]>;
}

const VENDOR = 0x04d8;
const PRODUCT = 0x00dd;
const READ_TIMEOUT_MS = 1000;

const LINUX_ADVICE =
  ' On Linux, install the udev rules, and blacklist hid_mcp2221, which claims the adapter without giving it a hidraw node.';

interface HidDevice extends Closable {
  write(report: number[]): Promise<unknown>;
  read(timeoutMs: number): Promise<Uint8Array | undefined>;
}

/** Never a read without a timeout: after a lost reply, it would hold one of Node's few threads for ever. */
export const portOn = (device: HidDevice, polledReads: boolean): HidPort => ({
  async exchange(report) {
    await device.write(report);
    const deadline = performance.now() + READ_TIMEOUT_MS;
    for (;;) {
      const reply = await device.read(polledReads ? 0 : READ_TIMEOUT_MS);
      if (reply?.length || !polledReads || performance.now() > deadline) return [...(reply ?? [])];
    }
  },
  close: () => device.close(),
});

export const findMcp2221s = async () => (await import('node-hid')).default.devicesAsync(VENDOR, PRODUCT);

export async function openMcp2221Hid(serialNumber: string | undefined, polledReads = false): Promise<HidPort> {
  const { HIDAsync } = (await import('node-hid')).default;
  const advice = process.platform === 'linux' ? LINUX_ADVICE : '';
  const all = await findMcp2221s();
  const [found, twin] = all.filter((device) => serialNumber === undefined || device.serialNumber === serialNumber);
  const present = all.map((device) => device.serialNumber || 'one without a serial number').join(', ') || 'none';
  if (!found?.path) throw new Error(`The MCP2221A is not plugged in. Present: ${present}.${advice}`);
  if (twin)
    throw new Error(
      `Several MCP2221A adapters match (${present}). Enable their USB serial numbers and set serialNumber`,
    );

  const device = await HIDAsync.open(found.path).catch((error: unknown) => {
    throw new Error(`The MCP2221A cannot be opened (${describe(error)}). Close any program that uses it.${advice}`);
  });
  return portOn(device, polledReads);
}

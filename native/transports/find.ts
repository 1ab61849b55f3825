// Lists what is plugged in, from the operating system's own tables. No device is opened.
import fs from 'node:fs/promises';
import path from 'node:path';
import type { FoundDevices } from '../../app/setup/devices.ts';
import { findMcp2221s } from './hid.ts';

const PROBE_USB_ID = '132b:210d';
const STABLE_NAMES = '/dev/serial/by-id';
/** The buses of a PC's own memory, sensors and displays. A stray write there can ruin the PC. */
const BUILT_IN_BUS = /smbus|gmbus|i915|\bddc\b|\baux\b|dpmst|nvidia|nvkm|amdgpu|radeon|designware|hdmi/i;

const namesIn = (folder: string) => fs.readdir(folder).catch((): string[] => []);

/** Linux numbers its ports as they are plugged in. These names stay. */
async function stableNames(): Promise<Map<string, string>> {
  const links = (await namesIn(STABLE_NAMES)).map((name) => path.join(STABLE_NAMES, name));
  return new Map(
    await Promise.all(links.map(async (link) => [await fs.realpath(link).catch(() => link), link] as const)),
  );
}

interface ListedPort {
  path: string;
  manufacturer?: string;
  friendlyName?: string;
  vendorId?: string;
  productId?: string;
}

/** On Linux the library asks udevadm, which a lean system may lack. */
async function listPorts(): Promise<ListedPort[]> {
  const hasUdev = async () =>
    (await Promise.all((process.env.PATH ?? '').split(':').map(namesIn))).flat().includes('udevadm');
  if (process.platform !== 'linux' || (await hasUdev())) return (await import('serialport')).SerialPort.list();
  return (await namesIn('/dev'))
    .filter((name) => /^tty(USB|ACM)\d+$/.test(name))
    .map((name) => ({ path: `/dev/${name}` }));
}

export async function findPorts(): Promise<FoundDevices['ports']> {
  const [listed, stable] = await Promise.all([listPorts(), stableNames()]);
  return listed
    .toSorted((a, b) => Number(!a.vendorId) - Number(!b.vendorId))
    .map((port) => ({
      path: stable.get(port.path) ?? port.path,
      about: port.friendlyName ?? port.manufacturer ?? '',
      isProbe: `${port.vendorId}:${port.productId}`.toLowerCase() === PROBE_USB_ID,
    }));
}

export async function findUsbAdapters(): Promise<FoundDevices['adapters']> {
  return (await findMcp2221s()).map(({ serialNumber }) => ({
    name: `MCP2221A ${serialNumber ?? ''}`.trim(),
    settings: { adapter: 'mcp2221', ...(serialNumber && { serialNumber }) },
  }));
}

export async function findI2cBuses(table = '/sys/class/i2c-dev'): Promise<FoundDevices['adapters']> {
  const buses = [];
  for (const entry of (await namesIn(table)).filter((name) => /^i2c-\d+$/.test(name))) {
    const name = (await fs.readFile(path.join(table, entry, 'name'), 'utf8')).trim();
    const settings = { adapter: 'i2c-dev', bus: Number(entry.slice('i2c-'.length)) };
    if (!BUILT_IN_BUS.test(name)) buses.push({ name: `/dev/${entry} (${name})`, settings });
  }
  return buses;
}

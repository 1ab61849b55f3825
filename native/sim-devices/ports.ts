import { USB_ROUND_TRIP_MS } from '../../app/config/station-config.ts';
import { sleep, type Clock } from '../../app/time/clock.ts';
import type { ByteStream, SerialSettings } from '../transports/byte-stream.ts';
import type { I2cTransport } from '../transports/guarded-bus.ts';
import type { HidPort } from '../transports/hid.ts';
import type { Transports } from '../transports/transports.ts';
import { Mishaps } from './mishaps.ts';
import { textStream, type TextDevice } from './text-device.ts';

export interface Instrument {
  /** Its name among the mishaps. */
  port: string;
  device: TextDevice;
  commandEnd: string;
}

/** Until then, nobody else can open the port. */
const CLOSE_MS = 20;

function at<Key, Value>(plugged: Map<Key, Value>, key: Key): Value {
  const found = plugged.get(key);
  if (found === undefined) throw new Error(`The simulated bench has nothing at ${String(key)}`);
  return found;
}

/** Leads each port to the simulated device that has been plugged into it. */
export class SimPorts implements Transports {
  readonly mishaps = new Mishaps();
  readonly buses = new Map<number, () => I2cTransport>();
  readonly hids = new Map<string | undefined, () => HidPort>();
  /** By endpoint. */
  readonly instruments = new Map<string, Instrument>();
  private readonly held = new Set<string>();

  constructor(
    readonly clock: Clock,
    readonly usbRoundTripMs = USB_ROUND_TRIP_MS,
  ) {}

  i2cDev = async (bus: number) => at(this.buses, bus)();
  hid = async (serialNumber: string | undefined) => at(this.hids, serialNumber)();
  tcp = (host: string, port: number) => this.stream(`${host}:${port}`);
  serial = ({ path }: SerialSettings) => this.stream(path);

  private async stream(endpoint: string): Promise<ByteStream> {
    const { device, commandEnd, port } = at(this.instruments, endpoint);
    if (this.held.has(endpoint)) throw new Error(`The simulated ${port} is still open`);
    const stream = textStream(device, commandEnd, this.clock, this.mishaps.open(port));
    this.held.add(endpoint);
    const close = () =>
      stream
        .close()
        .then(() => sleep(this.clock, CLOSE_MS))
        .then(() => void this.held.delete(endpoint));
    return { ...stream, close };
  }
}

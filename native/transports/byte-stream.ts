import net from 'node:net';
import { describe } from '../../app/text/errors.ts';
import type { Closable } from './connection.ts';

export interface StreamListener {
  data(chunk: Uint8Array): void;
  ended(cause: Error): void;
}

/** A serial port or a TCP connection. */
export interface ByteStream extends Closable {
  listen(listener: StreamListener): void;
  write(bytes: Uint8Array): Promise<void>;
}

export interface SerialSettings {
  path: string;
  baudRate: number;
  dataBits?: 7 | 8;
  parity?: 'none' | 'even';
  stopBits?: 1 | 2;
  rtscts?: boolean;
}

function fromDuplex(duplex: NodeJS.ReadWriteStream, close: () => Promise<void>): ByteStream {
  let listener: StreamListener | undefined;
  duplex.on('error', (error: Error) => listener?.ended(error));
  duplex.on('close', () => listener?.ended(new Error('The connection was closed. Check its cable and power')));
  return {
    listen(given) {
      listener = given;
      duplex.on('data', (chunk: Buffer) => given.data(chunk));
    },
    write: (bytes) =>
      new Promise((resolve, reject) => duplex.write(bytes, (error) => (error ? reject(error) : resolve()))),
    close,
  };
}

const CONNECT_TIMEOUT_MS = 2000;

export function openTcp(host: string, port: number): Promise<ByteStream> {
  if (/^[^:]+:\d+$/.test(host))
    return Promise.reject(new Error(`"host: ${host}" holds a port. Give the number after the colon as "port"`));
  return new Promise((resolve, reject) => {
    const socket = net.connect({ host, port, noDelay: true, keepAlive: true, timeout: CONNECT_TIMEOUT_MS });
    const fail = (cause: string) => {
      socket.destroy();
      reject(
        new Error(
          `${host}:${port} cannot be reached (${cause}). Check its address, its cable and that its LAN port is enabled`,
        ),
      );
    };
    socket.once('error', (error) => fail(describe(error))).once('timeout', () => fail('no answer'));
    socket.once('connect', () => {
      socket.setTimeout(0);
      const closed = new Promise<void>((done) => socket.once('close', () => done()));
      resolve(fromDuplex(socket, () => (socket.destroySoon(), closed)));
    });
  });
}

export async function openSerial(settings: SerialSettings): Promise<ByteStream> {
  const { SerialPort } = await import('serialport');
  const port = new SerialPort({ ...settings, autoOpen: false });
  const stream = fromDuplex(port, () => new Promise((resolve) => port.close(() => resolve())));
  const error = await new Promise<Error | null>((resolve) => port.open(resolve));
  if (!error) return stream;
  const permission = process.platform === 'linux' ? ', and that you are in the dialout group' : '';
  throw new Error(
    `${settings.path} cannot be opened (${error.message}). Check that it is plugged in and free${permission}`,
  );
}

// How any SCPI device is reached: over TCP, or a serial port.
import { z } from 'zod';
import { shortText, tcpPort } from '../../app/files/schema-parts.ts';
import { TextChannel } from '../transports/text-channel.ts';
import type { Transports } from '../transports/transports.ts';

export const linkKeys = (port: number) => ({
  host: shortText.optional(),
  port: tcpPort.default(port),
  serialPort: shortText.optional(),
  baudRate: z.int().positive().default(9600),
});
type LinkSettings = z.infer<z.ZodObject<ReturnType<typeof linkKeys>>>;

export const endpointOf = ({ serialPort, host, port }: LinkSettings): string => serialPort ?? `${host}:${port}`;
export const commandEndOf = ({ serialPort }: LinkSettings): string => (serialPort === undefined ? '\n' : '\r\n');

export const linkProblem = ({ host, serialPort }: LinkSettings): string | false =>
  (host === undefined) === (serialPort === undefined) && 'Give either "host" or "serialPort"';

export async function openLink(settings: LinkSettings, transports: Transports): Promise<TextChannel> {
  const { host = '', port, serialPort: path, baudRate } = settings;
  const stream = await (path === undefined ? transports.tcp(host, port) : transports.serial({ path, baudRate }));
  return new TextChannel(stream, commandEndOf(settings));
}

/**
 * Setters send no reply, so the error queue is the only sign of a refused one, and asking for it keeps
 * commands from piling up. The text of "no error" varies; its code does not.
 */
export async function sendSetting(channel: TextChannel, command: string): Promise<void> {
  await channel.send(command);
  const entry = await channel.query('SYST:ERR?');
  if (!/^\s*\+?0(,|\s|$)/.test(entry)) throw new Error(`It refused a setting: ${entry.slice(0, 120)} (${command})`);
}

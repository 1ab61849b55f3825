import { shortText, tcpPort } from '../../app/files/schema-parts.ts';
import { withDeadline, type Clock } from '../../app/time/clock.ts';
import { ignore } from '../../app/time/concurrency.ts';
import type { ByteStream } from '../transports/byte-stream.ts';
import { defineDriver } from './driver.ts';

const STATUS_DEADLINE_MS = 3000;
const MAX_STATUS_BYTES = 1024;
/** A Zebra does not answer ~HS in these states, so its flags for them may never be seen. */
const SILENT =
  'It does not answer, as happens when it is out of paper or ribbon, or its head is open. Check those, then print again';
const STX = '\x02';
const ETX = '\x03';

/** The trouble in a reply to ~HS: three strings, each between STX and ETX. */
function troubleIn(status: string): string | undefined {
  const [first = [], second = []] = status
    .split(STX)
    .slice(1)
    .map((part) => part.split(ETX)[0]?.split(','));
  const flags = {
    'It is out of paper': first[1],
    'It is paused': first[2],
    'Its head is open': second[2],
    'It is out of ribbon': second[3],
  };
  const trouble = Object.entries(flags).find(([, flag]) => flag === '1')?.[0];
  if (trouble || Object.values(flags).every((flag) => flag === '0')) return trouble;
  return 'Its status is unreadable. Check that this is a ZPL printer';
}

/** A write that succeeds does not prove a label, so the printer is asked how it is. */
export async function printLabel(stream: ByteStream, zpl: string, clock: Clock): Promise<void> {
  const status = new Promise<string>((resolve, reject) => {
    let text = '';
    stream.listen({
      data(chunk) {
        text += Buffer.from(chunk).toString('latin1');
        if (text.split(ETX).length > 3 || text.length > MAX_STATUS_BYTES) resolve(text);
      },
      ended: reject,
    });
    stream.write(Buffer.from(`${zpl}~HS`)).catch(reject);
  });
  try {
    const trouble = troubleIn(await withDeadline(clock, STATUS_DEADLINE_MS, status, () => new Error(SILENT)));
    if (trouble) throw new Error(trouble);
  } finally {
    // One that is out of paper may have stopped reading, and never let the connection end.
    await withDeadline(clock, STATUS_DEADLINE_MS, stream.close(), () => new Error(SILENT)).catch(ignore);
  }
}

export const zplPrinter = defineDriver('printer', {
  kind: 'zpl',
  keys: { host: shortText, port: tcpPort.default(9100) },
  name: 'ZPL printer',
  open: ({ host, port }, { transports, clock }) => ({
    print: async (label) => printLabel(await transports.tcp(host, port), label, clock),
  }),
});

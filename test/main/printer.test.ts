import net from 'node:net';
import { expect, it, onTestFinished, vi } from 'vitest';
import { printLabel } from '../../native/drivers/zpl-printer.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { openBench } from '../support/bench.ts';
import { SERIAL } from '../support/datasheets.ts';

async function printerBench(paperOut = 0) {
  const printer = { received: '' };
  const server = net.createServer((socket) =>
    socket.on('data', (chunk) => {
      printer.received += chunk;
      if (printer.received.endsWith('~HS'))
        socket.write(`\x02030,${paperOut},0,1245\x03\r\n\x02001,0,0,0\x03\r\n\x021234,0\x03\r\n`);
    }),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const bench = await openBench({
    config: { name: 'LOT_7 A^XZ~JR 线', printer: { host: '127.0.0.1', port: server.address().port } },
  });
  await bench.startJob('S500DJ2-KS5');
  return { ...bench, printer, server };
}

it('prints one label whose text cannot be a command', async () => {
  const { scan, printer } = await printerBench();
  await scan(SERIAL);
  await vi.waitUntil(() => printer.received.endsWith('~HS'), 10_000);
  expect(printer.received).toContain('^FH^FDLOT_5F7 A_5EXZ_7EJR _E7_BA_BF  Demo operator^FS');
  expect(printer.received).toContain(`^BCN,80,Y,N,N^FH^FD${SERIAL}^FS`);
  expect([printer.received.match(/\^XZ|~/g), printer.received.includes('PASS SIMULATED')]).toEqual([
    ['^XZ', '~'],
    true,
  ]);
});

it.each([
  ['dead', /cannot be reached/],
  ['out of paper', /out of paper/],
])('keeps the result and warns when the printer is %s', async (trouble, why) => {
  const bench = await printerBench(1);
  if (trouble === 'dead') bench.server.close();
  await bench.scan(SERIAL);
  await vi.waitUntil(() => bench.state().warnings.length > 0, 10_000);
  expect([bench.state().warnings[0].params.detail, bench.station.records.archive.attempts(SERIAL)[0].outcome]).toEqual([
    expect.stringMatching(why),
    'pass',
  ]);
});

it('puts a printer’s silence down to its paper or its head', async () => {
  const silent = { listen: () => undefined, write: async () => undefined, close: () => new Promise(() => undefined) };
  await expect(printLabel(silent, '^XA^XZ', new VirtualClock())).rejects.toThrow(/out of paper.*head is open/);
});

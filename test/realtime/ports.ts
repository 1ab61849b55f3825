import { spawn } from 'node:child_process';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { textStream } from '../../native/sim-devices/text-device.ts';
import { RealClock } from '../../native/time/real-clock.ts';
import { tempFolder } from '../support/bench.ts';

function connect(device, commandEnd, input, output) {
  const stream = textStream(device, commandEnd, new RealClock(), () => undefined);
  stream.listen({ data: (chunk) => output.write(chunk), ended: () => undefined });
  input.on('data', (chunk) => stream.write(chunk));
  output.on('error', () => undefined);
}

/** Joins the pieces of a reply into one packet. */
const joining = (socket) => ({
  on: (...args) => socket.on(...args),
  write(chunk) {
    socket.cork();
    socket.write(chunk);
    process.nextTick(() => socket.uncork());
  },
});

/** Puts a simulated instrument on a loopback port. */
export async function onLoopback(device, { wholeReplies = false } = {}) {
  const server = net.createServer({ noDelay: true }, (socket) =>
    connect(device, '\n', socket, wholeReplies ? joining(socket) : socket),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return server.address().port;
}

/** A pseudo-terminal whose other end is socat's standard input and output. */
async function pseudoTerminal(link = path.join(tempFolder(), 'tty')) {
  const socat = spawn('socat', [`pty,rawer,link=${link}`, 'STDIO']);
  const gone = new Promise((resolve) => socat.on('close', resolve));
  const unplug = () => (socat.kill(), gone);
  onTestFinished(unplug);
  await vi.waitUntil(() => fs.existsSync(link), { timeout: 10_000 });
  return { link, socat, unplug };
}

export async function onPseudoTerminal(device, commandEnd, link) {
  const terminal = await pseudoTerminal(link);
  connect(device, commandEnd, terminal.socat.stdout, terminal.socat.stdin);
  return terminal;
}

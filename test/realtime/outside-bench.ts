import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import WebSocket from 'ws';
import { stringify } from 'yaml';
import { fixtureSchema } from '../../native/fixture/fixture-config.ts';
import { findProfile } from '../../app/profiles/catalogue.ts';
import { findOnPath } from '../../build/browser.js';
import { loadProfiles } from '../../main/settings/load-settings.ts';
import { SimBench } from '../../native/sim/bench.ts';
import { RealClock } from '../../native/time/real-clock.ts';
import { plantProfile, tempFolder } from '../support/bench.ts';
import { startCli } from '../support/cli.ts';
import { FIXED_FIXTURE } from '../support/fixtures.ts';
import { ROOT } from '../support/folders.ts';

const ENXIO = 6;
/** These chips are a process, which a busy machine can keep waiting as no real chip does. So they get the longest deadline. */
const patient = (bus) => ({ ...bus, deadlineMs: 200 });
export const withPatience = (fixture) => ({
  ...fixture,
  buses: { fixture: patient(fixture.buses.fixture), panel: patient(fixture.buses.panel) },
});
const addon = path.join(ROOT, 'node_modules', 'i2c-bus', 'build', 'Release', 'i2c.node');

/** Why the stand-in cannot be used here, if it cannot. */
export const standInMissing =
  process.platform !== 'linux' || !findOnPath(['cc']) || !fs.existsSync(addon)
    ? 'it needs Linux, a C compiler and the i2c-bus addon'
    : '';

function serveWire(file, wire, onTransfer) {
  const server = net.createServer((socket) => {
    socket.on('error', () => socket.destroy());
    socket.on('data', ([address, , readLength, ...write]) => {
      onTransfer({ address, write });
      try {
        socket.write(Buffer.from([0, ...wire.transfer(address, write, readLength)]));
      } catch {
        socket.write(Buffer.alloc(1 + readLength, ENXIO));
      }
    });
  });
  server.listen(file);
  onTestFinished(() => void server.close());
}

const asTyped = (answer) => String(answer.defect ?? answer.text ?? answer.by ?? answer.kind);

/** A data folder with these settings, and the environment in which a station finds its buses there. */
export function outsideFolder(config, files) {
  const data = tempFolder({ 'station.yaml': stringify(config, { aliasDuplicateObjects: false }), ...files });
  const library = path.join(data, 'standin.so');
  execFileSync('cc', ['-shared', '-fPIC', '-o', library, path.join(import.meta.dirname, 'i2c-dev-standin.c'), '-ldl']);
  return { data, env: { ...process.env, LD_PRELOAD: library, I2C_STANDIN: data, UV_USE_IO_URING: '0' } };
}

/**
 * A simulated bench in this process, for a station in another that takes it for real hardware.
 * So the fixture's latches outlive the station, as real ones do.
 */
export function outsideFixture(data, fixture) {
  const sim = new SimBench(fixtureSchema.parse(fixture), new RealClock());
  onTestFinished(() => sim.stop());
  const bench = { sim, trace: [], panelBytes: [] };
  sim.onTrace = (event) => bench.trace.push(event);
  serveWire(path.join(data, String(fixture.buses.fixture.bus)), sim.fixture.wire, () => undefined);
  serveWire(path.join(data, String(fixture.buses.panel.bus)), sim.panelWire, (transfer) =>
    bench.panelBytes.push(transfer),
  );
  return bench;
}

/** One such bench, for the command line's runs. */
export function outsideBench(model, line) {
  const files = plantProfile(model, (profile) => (profile.recipes = { line: line ?? profile.recipes.line }));
  const fixture = withPatience(FIXED_FIXTURE);
  const { data, env } = outsideFolder({ fixture }, files);
  const profile = findProfile(loadProfiles(), model);
  const bench = Object.assign(outsideFixture(data, fixture), { env, data, run });
  const { sim } = bench;

  /** Starts `run`. Once it has started up, `go` seats a panel and plays its pattern window and operator. */
  async function run(serial) {
    const station = startCli(
      ['run', '--data', bench.data, '--model', model, '--serial', serial, '--json', '--progress'],
      { env },
    );
    onTestFinished(() => void station.child.kill('SIGKILL'));
    station.child.stdin.on('error', () => undefined);
    const [, host, search] = await station.printed(/http:\/\/(.*)\/pattern.html(\S+)\n/);
    function go() {
      bench.trace = [];
      sim.seat(profile, serial);
      const socket = new WebSocket(`ws://${host}/${search}&page=pattern`).on('error', () => undefined);
      const seen = new Set();
      const isNew = (key) => !seen.has(key) && seen.add(key);
      socket.on('message', async (data) => {
        const { patternRequest, prompt } = JSON.parse(data).state ?? {};
        if (patternRequest && isNew(`pattern ${patternRequest.id}`)) {
          const { width, height } = await sim.show(patternRequest.pattern);
          socket.send(
            JSON.stringify({ id: 0, name: 'pattern.painted', args: { id: patternRequest.id, width, height } }),
            () => undefined,
          );
        }
        if (prompt && isNew(`prompt ${prompt.id}`))
          station.child.stdin.write(`${asTyped(await sim.operator.ask(prompt, new AbortController().signal))}\n`);
      });
    }
    return { ...station, go };
  }
  return bench;
}

import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { stringify } from 'yaml';
import { DataFolder } from '../../main/data/folder.ts';
import { loadSettings } from '../../main/settings/load-settings.ts';
import { Records } from '../../main/storage/records.ts';
import { sampleRuns } from '../../main/demo/samples.ts';
import { Synthesiser } from '../../main/demo/synthesiser.ts';
import { PASSWORD } from './postgres.ts';

export const TOKEN = 'tok-7f3a9c';
export const SECRET_FILES = { 'secrets/postgres-password': `${PASSWORD}\n`, 'secrets/http-token': TOKEN };

export const configure = (root, config) =>
  fs.writeFileSync(path.join(root, 'station.yaml'), stringify({ timeZone: 'UTC', ...config }));

let sampled;

/** Stores that many whole runs, one in 20 a fail, and gives their IDs in order. */
export async function storeRuns(root, count, made = '2025-11-03') {
  const [samples] = await (sampled ??= sampleRuns());
  const folder = new DataFolder(root);
  const records = new Records(folder);
  records.state.claim(true, root);
  const synthesiser = new Synthesiser(records, loadSettings(folder));
  const add = (_, sequence) =>
    synthesiser.add({
      ...{ samples, job: null, operator: null, made: { date: made, sequence } },
      atMs: Date.parse('2026-03-01T00:00Z') + sequence * 36_000,
      fault: sequence % 20 === 0 ? 'line' : undefined,
    }).id;
  const ids = records.sql.transaction(() => Array.from({ length: count }, add));
  records.close();
  return ids;
}

/** An MES on loopback. `answer` may give [status, headers, text], or 'drop' to take the run and cut the line. */
export async function startMes(whenDone, answer = () => undefined) {
  const mes = { requests: [], stored: new Map(), answer };
  const server = http.createServer(async (request, response) => {
    const chunks = await request.toArray().catch(() => undefined);
    if (!chunks) return;
    const run = JSON.parse(Buffer.concat(chunks));
    const { authorization, 'idempotency-key': key } = request.headers;
    mes.requests.push({ key, run, at: performance.now() });
    const reply = authorization === `Bearer ${TOKEN}` ? await mes.answer(run) : [401];
    if ((!reply || reply === 'drop') && !mes.stored.has(key)) mes.stored.set(key, run);
    if (reply === 'drop') request.socket.destroy();
    else response.writeHead(reply?.[0] ?? 201, reply?.[1]).end(reply?.[2]);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  whenDone(() => void server.close().closeAllConnections());
  mes.config = { url: `http://127.0.0.1:${server.address().port}/runs`, acceptSimulated: true };
  return mes;
}

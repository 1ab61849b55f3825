import type http from 'node:http';
import type { HttpConfig } from '../../app/config/plant-config.ts';
import { judgeBody, lackOfCode, quote, reasonIn } from '../../app/mes/answer.ts';
import { runJson, valuesIn } from '../../app/runs/kept.ts';
import type { DataFolder } from '../data/folder.ts';
import { MesClient, type MesReply } from './mes-client.ts';
import { Busy, Rejection, type Parcel, type Receiver } from './receiver.ts';
import { readSecret } from './secrets.ts';

const REPLY_MS = 30_000;
const LONGEST_PAUSE_MS = 86_400_000;
/** These blame the record. A wrong token or address would park every run, so it holds up the queue instead. */
const REJECTING = [400, 409, 413, 422];

/** Retry-After is seconds or a date. The date is set against the server's own clock where it gives one. */
function pauseAskedFor({ 'retry-after': asked, date }: http.IncomingHttpHeaders): number | undefined {
  if (!asked) return undefined;
  const ms = /^\d+(\.\d+)?$/.test(asked)
    ? 1000 * Number(asked)
    : Date.parse(asked) - (Date.parse(date ?? '') || Date.now());
  return Number.isNaN(ms) ? undefined : Math.min(Math.max(ms, 0), LONGEST_PAUSE_MS);
}

function requireTaken({ status, headers, text, body }: MesReply, config: HttpConfig): void {
  const answer = `HTTP ${status} ${quote(text)}`.trim();
  const said = status >= 200 && status < 300 ? judgeBody(body, config) : undefined;
  if (said === 'accepted') return;
  const pauseMs = pauseAskedFor(headers);
  if (pauseMs !== undefined) throw new Busy(answer, pauseMs);
  if (said === 'refused') throw new Rejection((reasonIn(text, config) ?? answer) + lackOfCode(body, config));
  if (REJECTING.includes(status)) throw new Rejection(reasonIn(text, config) ?? answer);
  if (said === 'unreadable')
    throw new Error(`${answer}. That is not the JSON that okWhen reads. Check plant.http.url.`);
  const advice = [401, 403].includes(status) ? '. Check secrets/http-token in the data folder.' : '';
  throw new Error(answer + (advice || (status < 500 && status !== 429 ? '. Check plant.http.url.' : '')));
}

export class HttpReceiver implements Receiver {
  readonly batchSize = 1;
  private readonly client: MesClient;

  constructor(
    folder: DataFolder,
    private readonly config: HttpConfig,
    signal?: AbortSignal,
  ) {
    this.client = new MesClient(folder, 'http', config, readSecret(folder, 'http-token'));
    signal?.addEventListener('abort', () => this.close());
  }

  async send(parcels: Parcel[]): Promise<void> {
    for (const { run, chain } of parcels) {
      const values = {
        outcome: this.config.outcomeAs?.[run.outcome] ?? run.outcome,
        measurements: valuesIn(run.steps),
      };
      const headers = { 'Idempotency-Key': run.id };
      const reply = await this.client.post({ usual: { ...runJson(run), chain }, values, headers, timeoutMs: REPLY_MS });
      requireTaken(reply, this.config);
    }
  }

  close(): void {
    this.client.close();
  }
}

import http from 'node:http';
import https from 'node:https';
import type { HttpConfig } from '../../app/config/plant-config.ts';
import { plainly } from '../../app/mes/answer.ts';
import { fillTemplate } from '../../app/mes/template.ts';
import { follow } from '../../app/time/concurrency.ts';
import type { DataFolder } from '../data/folder.ts';
import { readAuthority } from './secrets.ts';

const MOST_REPLY_BYTES = 1e6;

export interface MesReply {
  status: number;
  headers: http.IncomingHttpHeaders;
  /** For people. Without the token, should the MES repeat it. */
  text: string;
  /** As it came, for judging. */
  body: string;
}

export interface MesRequest {
  /** The body, unless the plant has a template, which draws on `values`. */
  usual: object;
  values?: object;
  headers?: Record<string, string>;
  timeoutMs: number;
  signal?: AbortSignal;
}

/** Many an MES answers in GBK or Big5, and says so. */
function decode(bytes: Buffer, contentType = ''): string {
  const [, charset = 'utf-8'] = /charset="?([\w-]+)/i.exec(contentType) ?? [];
  try {
    return new TextDecoder(charset).decode(bytes);
  } catch {
    return new TextDecoder().decode(bytes);
  }
}

function withoutToken(text: string, token: string | undefined): string {
  const forms = token ? [token, JSON.stringify(token).slice(1, -1), encodeURIComponent(token)] : [];
  return forms.reduce((rest, form) => rest.replaceAll(form, '…'), text);
}

/** Posts JSON to one address. It follows no redirect, so the token goes nowhere else. */
export class MesClient {
  private readonly transport;
  private readonly agent: http.Agent;

  constructor(
    folder: DataFolder,
    private readonly key: 'http' | 'route',
    private readonly config: Pick<HttpConfig, 'url' | 'caFile' | 'body'>,
    private readonly token: string | undefined,
  ) {
    this.transport = new URL(config.url).protocol === 'https:' ? https : http;
    this.agent = new this.transport.Agent({ keepAlive: true, ca: readAuthority(folder, config.caFile) });
  }

  post({ usual, values, headers, timeoutMs, signal }: MesRequest): Promise<MesReply> {
    const { config, token, agent } = this;
    const body = config.body === undefined ? usual : fillTemplate(config.body, { ...usual, ...values, token });
    const givingUp = new AbortController();
    const deadline = setTimeout(() => givingUp.abort(), timeoutMs);
    const part = signal && follow(signal, givingUp);
    const options = {
      ...{ method: 'POST', agent },
      headers: { 'Content-Type': 'application/json', ...headers, ...(token && { Authorization: `Bearer ${token}` }) },
      signal: givingUp.signal,
    };
    return new Promise<MesReply>((resolve, reject) => {
      const fail = (error: Error) => {
        const cause = options.signal.aborted ? `No answer in ${timeoutMs / 1000} s` : error.message;
        reject(new Error(`${cause || 'No connection'}. Check the network and plant.${this.key}.`));
      };
      const request = this.transport.request(config.url, options, (response) => {
        const chunks: Buffer[] = [];
        let bytes = 0;
        const finish = () => {
          const text = decode(Buffer.concat(chunks), response.headers['content-type']);
          const { statusCode: status = 0, headers } = response;
          resolve({ status, headers, body: text, text: withoutToken(plainly(text), token) });
        };
        response.on('data', (chunk: Buffer) => {
          chunks.push(chunk);
          if ((bytes += chunk.length) <= MOST_REPLY_BYTES) return;
          finish();
          response.destroy();
        });
        response.on('error', fail).on('end', finish);
      });
      request.on('error', fail).end(JSON.stringify(body));
    }).finally(() => {
      clearTimeout(deadline);
      part?.();
    });
  }

  close(): void {
    this.agent.destroy();
  }
}

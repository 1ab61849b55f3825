import { randomBytes, timingSafeEqual } from 'node:crypto';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { pipeline } from 'node:stream/promises';
import { fromDisplay, PATTERN_WINDOW_CALL } from '../../app/api/api.ts';
import type { DisplayHost } from '../../app/display/pattern-link.ts';
import type { Size } from '../../app/patterns/pattern.ts';
import { Abort, describe, Refusal, StationFault } from '../../app/text/errors.ts';
import { LevelWatch } from '../../native/desktop/level-watch.ts';
import type { DataFolder } from '../data/folder.ts';
import type { Station } from '../station/station.ts';
import { readAsset } from './assets.ts';
import { EXPORT_HEADERS, openExport } from './exports.ts';

const LOOPBACK = '127.0.0.1';
/** A 50 MB list, in base64. */
const MAX_MESSAGE_BYTES = 70_000_000;
/** A screen this far behind is gone. */
const MAX_BACKLOG_BYTES = 8_000_000;

const urlOf = (request: http.IncomingMessage) => {
  const [pathname = '', query] = (request.url ?? '').split('?');
  return { pathname, query: new URLSearchParams(query) };
};

/** The same station and screens as in Electron, for a browser on this PC. */
export class WebHost implements DisplayHost {
  private readonly token = randomBytes(24).toString('base64url');
  private readonly server = http.createServer((request, response) => void this.serve(request, response));
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });
  private readonly screens = new Set<WebSocket>();
  /** By the slot whose display they are on. */
  private readonly patternWindows = new Map<number, Set<WebSocket>>();
  private readonly levels = new LevelWatch();
  private port = 0;
  private folder: DataFolder | undefined;

  hasPatternWindow(slot = 1): boolean {
    return this.patternWindowsOf(slot).size > 0;
  }

  address(page = ''): string {
    return `http://${LOOPBACK}:${this.port}/${page}?token=${this.token}`;
  }

  patternAddress(slot = 1): string {
    return this.address('pattern.html') + (slot > 1 ? `&slot=${slot}` : '');
  }

  /** A browser cannot tell its display's refresh rate. */
  async ready(slot = 1): Promise<undefined> {
    if (!this.hasPatternWindow(slot)) throw new StationFault('fault.no-display');
  }

  ofSlot(slot: number): DisplayHost {
    return { ready: () => this.ready(slot), vouch: (size) => this.vouch(size), confirm: (size) => this.confirm(size) };
  }

  async vouch(size: Size): Promise<string> {
    await this.levels.require(size);
    return 'A browser cannot prove its place or its levels: look at signal-check in the console';
  }

  async confirm(size: Size): Promise<void> {
    this.levels.forget();
    await this.vouch(size);
  }

  async listen(station: Station, port: number): Promise<void> {
    this.folder = station.options.folder;
    this.server.on('upgrade', (request, socket, head) => {
      socket.on('error', () => undefined);
      if (!this.isLocal(request) || !this.hasToken(request)) return void socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
      const { query } = urlOf(request);
      const display = query.get('page') === 'pattern' ? Number(query.get('slot') ?? 1) : undefined;
      this.sockets.handleUpgrade(request, socket, head, (client) =>
        this.attach(station, client, display, query.has('changes')),
      );
    });
    await new Promise<void>((resolve, reject) => {
      this.server.once('error', (error) => reject(new Refusal('serve.port', { port, detail: describe(error) })));
      this.server.listen(port, LOOPBACK, resolve);
    });
    this.port = (this.server.address() as AddressInfo).port;
  }

  close(): void {
    for (const client of this.sockets.clients) client.terminate();
    this.server.close();
    this.server.closeAllConnections();
  }

  /** The Host check defeats DNS rebinding; the Origin check, any other page open in the same browser. */
  private isLocal({ headers: { host = '', origin } }: http.IncomingMessage): boolean {
    const known = [`${LOOPBACK}:${this.port}`, `localhost:${this.port}`].includes(host);
    return known && (origin === undefined || origin === `http://${host}`);
  }

  private hasToken(request: http.IncomingMessage): boolean {
    const given = Buffer.from(urlOf(request).query.get('token') ?? '');
    return given.length === this.token.length && timingSafeEqual(given, Buffer.from(this.token));
  }

  private async serve(request: http.IncomingMessage, response: http.ServerResponse): Promise<void> {
    const { pathname } = urlOf(request);
    // Scripts and fonts are the product's public code. All else needs the token.
    if (!this.isLocal(request) || !(pathname.startsWith('/assets/') || this.hasToken(request))) {
      response
        .writeHead(403, { 'Content-Type': 'text/plain' })
        .end('Open the address that the station printed, with its token.');
      return;
    }
    const exported = this.folder && (await openExport(this.folder, pathname));
    if (exported) return pipeline(exported, response.writeHead(200, EXPORT_HEADERS)).catch(() => undefined);
    const asset = await readAsset(pathname);
    response.writeHead(asset ? 200 : 404, asset?.headers).end(asset?.body);
  }

  private patternWindowsOf(slot: number): Set<WebSocket> {
    const windows = this.patternWindows.get(slot) ?? new Set();
    this.patternWindows.set(slot, windows);
    return windows;
  }

  /** `display` is the slot of a pattern window. */
  private attach(station: Station, client: WebSocket, display: number | undefined, wantsChanges: boolean): void {
    const peers = display === undefined ? this.screens : this.patternWindowsOf(display);
    const send = (message: object) =>
      client.bufferedAmount > MAX_BACKLOG_BYTES ? client.terminate() : client.send(JSON.stringify(message));
    peers.add(client);
    const unsubscribe = wantsChanges
      ? station.followChanges(display, (change) => send({ change }))
      : station.publisher.subscribe((state) => send({ state }));
    client.on('error', () => client.terminate());
    client.on('close', () => {
      unsubscribe();
      peers.delete(client);
      // Nobody can see the panel, or the panel has lost its picture.
      if (peers.size > 0) return;
      if (display === undefined) station.slots.abortAttended('abort.window-closed');
      else station.interruptOnDisplay(display, new Abort('abort.window-closed'));
    });
    client.on('message', (data: Buffer) => {
      try {
        const { id, name, args } = JSON.parse(data.toString()) as Record<string, unknown>;
        if (display !== undefined && name !== PATTERN_WINDOW_CALL) throw new Error('Not a pattern window’s call');
        void station
          .call(name, display === undefined ? args : fromDisplay(display, args))
          .then((reply) => send({ id, reply }));
      } catch {
        client.close(1007, 'Send JSON: {id, name, args}');
      }
    });
  }
}

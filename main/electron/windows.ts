import { BrowserWindow, protocol, session, type BrowserWindowConstructorOptions, type WebContents } from 'electron';
import path from 'node:path';
import { readAsset } from '../web/assets.ts';
import { Readable } from 'node:stream';
import type { DataFolder } from '../data/folder.ts';
import { EXPORT_HEADERS, openExport } from '../web/exports.ts';

const SCHEME = 'app';
export const ORIGIN = `${SCHEME}://station`;

/** Must run before Electron is ready. */
export function declareScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

/** `mayFilm` says whether a window may open a camera. Nothing else is ever granted. */
export function serveScreens(folder: DataFolder, mayFilm: (contents: WebContents) => boolean): void {
  session.defaultSession.setPermissionRequestHandler((contents, permission, grant, details) =>
    grant(
      permission === 'media' && 'mediaTypes' in details && details.mediaTypes?.join() === 'video' && mayFilm(contents),
    ),
  );
  protocol.handle(SCHEME, async (request) => {
    const { pathname } = new URL(request.url);
    const exported = await openExport(folder, pathname);
    if (exported) return new Response(Readable.toWeb(exported) as ReadableStream, { headers: EXPORT_HEADERS });
    const asset = await readAsset(pathname);
    return new Response(asset && new Uint8Array(asset.body), { status: asset ? 200 : 404, headers: asset?.headers });
  });
}

/** A sandboxed window that can show one page of ours and nothing else. */
export function openWindow(page: string, options: BrowserWindowConstructorOptions): BrowserWindow {
  const window = new BrowserWindow({
    ...options,
    webPreferences: {
      preload: path.join(import.meta.dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      backgroundThrottling: options.webPreferences?.backgroundThrottling ?? false,
      spellcheck: false,
    },
  });
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  // Rejects only when the window closes while it loads.
  window.loadURL(`${ORIGIN}/${page}`).catch(() => undefined);
  return window;
}

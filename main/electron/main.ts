import { app, dialog, Menu, type BrowserWindow } from 'electron';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { describe } from '../../app/text/errors.ts';
import type { TextKey } from '../../app/text/message.ts';
import { giveEachAdapterAThread } from '../../native/transports/thread-pool.ts';
import { closeOnceOpen, dataPathFor, launchStation, type LaunchFlags } from '../station/launch.ts';
import { guardProcess } from '../station/process-guard.ts';
import type { Station } from '../station/station.ts';
import { askForExactPixels, restartedOnX11 } from './exact-pixels.ts';
import { openGateway } from './gateway.ts';
import { PatternWindows } from './pattern-windows.ts';
import { stayAwake } from './presence.ts';
import { setStartAtLogin } from './start-at-login.ts';
import { declareScheme, openWindow, serveScreens } from './windows.ts';

giveEachAdapterAThread();

// Not strict, since Chromium's own switches arrive here too.
const { values } = parseArgs({
  options: { data: { type: 'string' }, 'start-at-login': { type: 'string' } },
  strict: false,
  args: process.argv.slice(1),
});
const flags: LaunchFlags = {
  data: typeof values.data === 'string' ? values.data : undefined,
  sim: values.sim ? true : undefined,
  fast: Boolean(values.fast),
};

function openScreen(station: Station, quit: (why: TextKey) => void): BrowserWindow {
  const window = openWindow('index.html', {
    width: 1366,
    height: 768,
    minWidth: 1024,
    minHeight: 640,
    backgroundColor: '#10151c',
  });
  window.maximize();
  let kiosk = false;
  window.on('close', (event) => {
    // The window stays until the panel is down and its run is on disk.
    event.preventDefault();
    if (kiosk) void station.call('kiosk.leave', {});
    else quit('abort.window-closed');
  });
  // Windows ends a session with no signal and no 'before-quit'.
  window.on('query-session-end', (event) => {
    event.preventDefault();
    quit('abort.shutdown');
  });
  station.publisher.subscribe((state) => {
    if (state.kiosk !== kiosk && !window.isDestroyed()) window.setKiosk((kiosk = state.kiosk));
  });
  window.webContents.on('render-process-gone', () => {
    station.slots.abortAttended('abort.screen-crashed');
    setTimeout(() => window.webContents.reload(), 500);
  });
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  return window;
}

async function start(): Promise<void> {
  await app.whenReady();
  const opened: { station?: Station; screen?: BrowserWindow } = {};
  const patterns = new PatternWindows(
    () => opened.station,
    () => opened.screen,
  );
  const opening = launchStation(flags, patterns.host);
  const quit = (why: TextKey, crashed = false) =>
    void closeOnceOpen(opening, why).finally(() => app.exit(crashed ? 3 : 0));
  guardProcess(quit);
  const station = (opened.station = await opening);
  app.on('before-quit', (event) => {
    event.preventDefault();
    quit('abort.shutdown');
  });

  stayAwake(
    () => station.slots.powered,
    (why) => station.slots.abort(why),
  );
  serveScreens(
    station.options.folder,
    (contents) =>
      contents === opened.screen?.webContents &&
      station.slots.all.some(({ settings }) => settings().config.camera?.kind === 'usb'),
  );
  const screen = (opened.screen = openScreen(station, quit));
  screen.on('move', patterns.review).once('ready-to-show', patterns.review);
  station.publisher.subscribe(patterns.followSettings);
  openGateway(station, { screen: () => screen.webContents, displayOf: (sender) => patterns.slotOf(sender) });
}

if (values['self-test']) {
  void app.whenReady().then(() => app.exit(0));
} else if (values['start-at-login'] !== undefined) {
  try {
    console.log(setStartAtLogin(values['start-at-login'], flags));
    app.exit(0);
  } catch (error) {
    console.error(describe(error));
    app.exit(2);
  }
} else if (restartedOnX11()) {
  app.exit(0);
} else {
  // The single-instance lock lives here, which makes it one instance for each data folder.
  app.setPath('userData', path.resolve(dataPathFor(flags), 'electron'));
  if (app.requestSingleInstanceLock()) {
    askForExactPixels();
    Menu.setApplicationMenu(null);
    declareScheme();
    start().catch((error: unknown) => {
      console.error(describe(error));
      dialog.showErrorBox('Panel Station cannot start', describe(error));
      app.exit(2);
    });
  } else {
    app.exit(0);
  }
}

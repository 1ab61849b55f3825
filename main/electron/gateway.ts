import { ipcMain, type IpcMainEvent, type IpcMainInvokeEvent, type WebContents } from 'electron';
import { fromDisplay, PATTERN_WINDOW_CALL } from '../../app/api/api.ts';
import type { Station } from '../station/station.ts';
import { CHANNELS } from './channels.ts';
import { ORIGIN } from './windows.ts';

interface Senders {
  screen(): WebContents | undefined;
  /** The slot whose pattern window it is. */
  displayOf(sender: WebContents): number | undefined;
}

/** The one door between the windows and the station. */
export function openGateway(station: Station, senders: Senders): void {
  const isOurs = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent) =>
    (sender === senders.screen() || senders.displayOf(sender) !== undefined) &&
    senderFrame === sender.mainFrame &&
    senderFrame.url.startsWith(`${ORIGIN}/`);

  ipcMain.handle(CHANNELS.call, (event, name: unknown, args: unknown) => {
    const display = senders.displayOf(event.sender);
    if (!isOurs(event) || (display !== undefined && name !== PATTERN_WINDOW_CALL)) throw new Error('Unknown sender');
    return station.call(name, display === undefined ? args : fromDisplay(display, args));
  });

  const subscriptions = new WeakMap<WebContents, () => void>();
  ipcMain.on(CHANNELS.follow, (event) => {
    if (!isOurs(event)) return;
    const { sender } = event;
    // A window that reloads subscribes again.
    if (subscriptions.has(sender)) subscriptions.get(sender)?.();
    else sender.once('destroyed', () => subscriptions.get(sender)?.());
    const unsubscribe = station.followChanges(senders.displayOf(sender), (change) => {
      if (!sender.isDestroyed() && !sender.isCrashed()) sender.send(CHANNELS.change, change);
    });
    subscriptions.set(sender, unsubscribe);
  });
}

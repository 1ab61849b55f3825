import { contextBridge, ipcRenderer } from 'electron';
import type { Carrier } from '../../app/api/carrier.ts';
import { changed, type Change } from '../../app/api/changes.ts';
import { CHANNELS } from './channels.ts';

const listeners: ((change: Change) => void)[] = [];
ipcRenderer.on(CHANNELS.change, (_event, change: Change) => listeners.forEach((listener) => listener(change)));

/** Asking again makes the station send the whole once more. */
function follow(listener: (change: Change) => void): void {
  let hasWhole = false;
  listeners.push((change) => (hasWhole ||= 'is' in change) && listener(change));
  ipcRenderer.send(CHANNELS.follow);
}

const carrier: Carrier & { subscribe(listener: (state: unknown) => void): void } = {
  call: (name, args) => ipcRenderer.invoke(CHANNELS.call, name, args),
  follow,
  // For programs. The whole state is copied across the bridge each time.
  subscribe(listener) {
    let state: unknown;
    follow((change) => listener((state = changed(state, change))));
  },
};

contextBridge.exposeInMainWorld('station', carrier);

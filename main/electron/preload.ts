import { contextBridge, ipcRenderer } from 'electron';
import type { Carrier } from '../../app/api/carrier.ts';
import type { StationState } from '../../app/api/state.ts';
import { CHANNELS } from './channels.ts';

const carrier: Carrier = {
  call: (name, args) => ipcRenderer.invoke(CHANNELS.call, name, args),
  subscribe(listener) {
    ipcRenderer.on(CHANNELS.state, (_event, state: StationState) => listener(state));
    ipcRenderer.send(CHANNELS.subscribe);
  },
};

contextBridge.exposeInMainWorld('station', carrier);

import type { Reply } from '../../app/api/api.ts';
import type { Carrier } from '../../app/api/carrier.ts';
import type { StationState } from '../../app/api/state.ts';
import { Refusal, reportOf } from '../../app/text/errors.ts';

declare global {
  interface Window {
    /** Set by Electron's preload. */
    station?: Carrier;
  }
}

const RECONNECT_MS = 1000;
const OFFLINE: Reply = { error: reportOf(new Refusal('app.offline')) };

function webSocketCarrier(page: string): Carrier {
  const waiting = new Map<number, (reply: Reply) => void>();
  let socket: WebSocket | undefined;
  let lastId = 0;

  function open(listener: (state: StationState | null) => void): void {
    socket = new WebSocket(`ws://${location.host}/${location.search}&page=${page}`);
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      const message = JSON.parse(data) as { state: StationState } | { id: number; reply: Reply };
      if ('state' in message) return listener(message.state);
      waiting.get(message.id)?.(message.reply);
      waiting.delete(message.id);
    };
    socket.onclose = () => {
      waiting.forEach((resolve) => resolve(OFFLINE));
      waiting.clear();
      listener(null);
      setTimeout(() => open(listener), RECONNECT_MS);
    };
  }

  return {
    subscribe: open,
    call: (name, args) =>
      new Promise((resolve) => {
        if (socket?.readyState !== WebSocket.OPEN) return resolve(OFFLINE);
        waiting.set(++lastId, resolve);
        socket.send(JSON.stringify({ id: lastId, name, args }));
      }),
  };
}

export const connect = (page: 'screen' | 'pattern'): Carrier => window.station ?? webSocketCarrier(page);

import type { Reply } from '../../app/api/api.ts';
import type { Carrier } from '../../app/api/carrier.ts';
import { changed, type Change } from '../../app/api/changes.ts';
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

  function open(listener: (change: Change | null) => void): void {
    socket = new WebSocket(`ws://${location.host}/${location.search}&page=${page}&changes`);
    socket.onmessage = ({ data }: MessageEvent<string>) => {
      const message = JSON.parse(data) as { change: Change } | { id: number; reply: Reply };
      if ('change' in message) return listener(message.change);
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
    follow: open,
    call: (name, args) =>
      new Promise((resolve) => {
        if (socket?.readyState !== WebSocket.OPEN) return resolve(OFFLINE);
        waiting.set(++lastId, resolve);
        socket.send(JSON.stringify({ id: lastId, name, args }));
      }),
  };
}

/** `listener` gets the page's whole view of the station, or null while that cannot be reached. */
export function connect<View>(
  page: 'screen' | 'pattern',
  listener: (view: View | null) => void,
): Pick<Carrier, 'call'> {
  const carrier = window.station ?? webSocketCarrier(page);
  let view: unknown;
  carrier.follow((change) => listener(change && ((view = changed(view, change)) as View)));
  return carrier;
}

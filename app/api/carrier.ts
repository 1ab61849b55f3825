import type { ArgsOf, CallName, Reply } from './api.ts';
import type { Change } from './changes.ts';

/** What a window has of the station: IPC in Electron, a WebSocket in a browser. */
export interface Carrier {
  call<Name extends CallName>(name: Name, args: ArgsOf<Name>): Promise<Reply>;
  /** Null while the station cannot be reached. After that, and at first, the change is the whole. */
  follow(listener: (change: Change | null) => void): void;
}

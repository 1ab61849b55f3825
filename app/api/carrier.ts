import type { StationState } from './state.ts';
import type { Reply } from './api.ts';

/** How a screen reaches the station, over IPC or a WebSocket. */
export interface Carrier {
  call(name: string, args: unknown): Promise<Reply>;
  /** The listener gets the present state at once, and null while the station cannot be reached. */
  subscribe(listener: (state: StationState | null) => void): void;
}

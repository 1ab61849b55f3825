import type { AmbientSettings } from './settings.ts';
/** An instrument that answers SCPI queries. It rejects with a StationFault. */
export interface Instrument {
  /** With its answer to *IDN?, on the connection that gave this reply. */
  query(text: string): Promise<{ reply: string; identity: string }>;
}

export interface ProgramResult {
  measurements: Record<string, number>;
  files: { name: string; content: Uint8Array }[];
}

/** A plant's own program. It has ended by the time that this settles, and a StationFault says what was wrong. */
export type Program = (input: object, signal: AbortSignal) => Promise<ProgramResult>;

/** What reads the air of the room and of the chamber, for all slots. */
export interface Air {
  instruments: Record<string, Instrument>;
  ambient?: AmbientSettings;
  chamber?: AmbientSettings;
  /** The chamber is the plant's to set. A simulated plant hears here what a step is waiting for. */
  onAwaited?(climate: { celsius?: number; percent?: number }): void;
}

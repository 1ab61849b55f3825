import type { Message } from '../text/message.ts';

export interface Verification {
  ok: boolean;
  /** How many were found whole. */
  runs: number;
  auditEntries: number;
  /** The hash of the last whole link. */
  head: string;
  /** The first thing that is wrong, and has not been accepted. */
  problem: Message | null;
  /** What a forced restore accepted: the first few of `breakCount`. */
  breaks: { problem: Message; acceptedAt: string }[];
  breakCount: number;
}

export interface LastBackup {
  at: string;
  file: string;
  problem: Message | null;
}

/** Looks after the records. The slow parts run off this thread. */
export interface Backups {
  lastBackup(): LastBackup | null;
  backUp(): Promise<LastBackup>;
  verify(): Promise<Verification>;
  /** Resolves with the address of the file. */
  supportBundle(): Promise<string>;
}

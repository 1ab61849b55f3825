import type { ReceiverKind } from '../config/plant-config.ts';
import type { RunSummary } from '../runs/record.ts';
import type { Message } from '../text/message.ts';

export interface Verification {
  ok: boolean;
  /** How many were found whole. */
  runs: number;
  auditEntries: number;
  /** The hash of the last whole link. */
  head: string;
  /** The first thing that is wrong. */
  problem: Message | null;
}

export interface LastBackup {
  at: string;
  file: string;
  problem: Message | null;
}

export interface ReceiverStatus {
  kind: ReceiverKind;
  address: string;
  /** False where the runs are simulated and the receiver is not set to take those. */
  sending: boolean;
  backlog: number;
  parked: number;
}

export interface ParkedRun {
  id: string;
  serial: string;
  attempt: number;
  reason: string;
}

/** Looks after the records. The slow parts run off this thread. */
export interface Backups {
  lastBackup(): LastBackup | null;
  backUp(): Promise<LastBackup>;
  verify(): Promise<Verification>;
  /** Resolves with the address of the file. */
  supportBundle(): Promise<string>;
}

export interface Plant {
  readonly receivers: ReceiverStatus[];
  /** The latest panel's runs at other stations. */
  readonly elsewhere: { attempts: RunSummary[]; unreachable: boolean };
  parked(): (ParkedRun & { kind: ReceiverKind })[];
  retryParked(): void;
}

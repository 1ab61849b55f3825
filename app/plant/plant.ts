import type { ReceiverKind } from '../config/plant-config.ts';
import type { RunSummary } from '../runs/record.ts';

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

export interface Plant {
  readonly receivers: ReceiverStatus[];
  /** The latest panel's runs at other stations. */
  readonly elsewhere: { attempts: RunSummary[]; unreachable: boolean };
  parked(): (ParkedRun & { kind: ReceiverKind })[];
  retryParked(): void;
}

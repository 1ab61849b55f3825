import type { ReceiverKind } from '../config/plant-config.ts';
import type { PlantWord } from '../gate/facts.ts';
import type { RunHeader, RunSummary } from '../runs/record.ts';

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

export type RouteQuestion = Pick<
  RunHeader,
  'serial' | 'model' | 'station' | 'job' | 'recipe' | 'operator' | 'panelId' | 'simulated' | 'externalPower'
>;

/** What the gate hears from outside this station. */
export interface PlantAdvice {
  /** Whether there is anyone to ask. */
  readonly advises: boolean;
  /** Of the panel with these labels and these runs here. With no panel, it only forgets the last. */
  ask(
    panel: { question: RouteQuestion; labels: string[]; ownIds: string[] } | undefined,
    signal: AbortSignal,
  ): Promise<PlantWord>;
}

export interface Plant {
  readonly receivers: ReceiverStatus[];
  /** The latest panel's runs at other stations. */
  readonly elsewhere: { attempts: RunSummary[]; unreachable: boolean };
  parked(): (ParkedRun & { kind: ReceiverKind })[];
  retryParked(): void;
}

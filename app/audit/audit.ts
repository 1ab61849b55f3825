export type AuditAction =
  | 'sign-in'
  | 'sign-out'
  | 'timed-out'
  | 'rights-lapsed'
  | 'wrong-pin'
  | 'approval'
  | 'route-overridden'
  | 'line-stopped'
  | 'person-changed'
  | 'settings-changed'
  | 'warnings-accepted'
  | 'file-found'
  | 'file-edited'
  | 'job-started'
  | 'harness-replaced'
  | 'harness-confirmed'
  | 'list-imported'
  | 'hold-released'
  | 'holds-kept'
  | 'labels-linked'
  | 'label-unlinked'
  | 'model-corrected'
  | 'failure-cleared'
  | 'disposition'
  | 'switch-repaired'
  | 'light-box-read'
  | 'ageing-given-up'
  | 'console'
  | 'clock-jumped'
  | 'restored'
  | 'break-accepted';

export interface AuditEntry {
  /** Null when nobody can be named, as for a file edited by hand. */
  who: string | null;
  action: AuditAction;
  subject: string;
  before?: string | null;
  after?: string | null;
}

export type StoredAuditEntry = Required<AuditEntry> & { seq: number; at: string };

export interface AuditTrail {
  /** Makes the change and its entry together, or neither. */
  record(entry: AuditEntry, change?: () => void): void;
  /** Newest first. */
  latest(count: number, beforeSeq?: number): StoredAuditEntry[];
}

export const COMMAND_LINE = 'command line';

/** An entry's subject. The first slot goes unnamed, as most stations have no other. */
export const inSlot = (slot: number, subject: string): string =>
  slot === 1 ? subject : [subject, `slot ${slot}`].filter(Boolean).join(', ');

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

import type { AuditEntry, AuditTrail, StoredAuditEntry } from '../../app/audit/audit.ts';
import { isoInstant } from '../../app/shifts/schedule.ts';
import { seal } from './chain.ts';
import type { Sql } from './sql.ts';

export class SqlAuditTrail implements AuditTrail {
  constructor(
    private readonly sql: Sql,
    private readonly wallMs: () => number,
  ) {}

  record(
    { who, action, subject, before = null, after = null, at: given }: AuditEntry & { at?: string },
    change?: () => void,
  ): void {
    this.sql.transaction(() => {
      change?.();
      // Another thread has no way to read the station's clock.
      const at = given ?? isoInstant(this.wallMs());
      const seq = this.sql.run(
        'INSERT INTO audit VALUES (NULL, ?, ?, ?, ?, ?, ?)',
        at,
        who,
        action,
        subject,
        before,
        after,
      );
      seal(this.sql, { kind: 'audit', seq, label: `audit entry ${seq} (${action}, ${at})` });
    });
  }

  latest(count: number, beforeSeq = Number.MAX_SAFE_INTEGER): StoredAuditEntry[] {
    return this.sql.all('SELECT * FROM audit WHERE seq < ? ORDER BY seq DESC LIMIT ?', beforeSeq, count);
  }
}

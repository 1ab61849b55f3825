import { Corrections } from '../../app/line/corrections.ts';
import { Dispositions } from '../../app/line/dispositions.ts';
import { PanelRecords } from '../../app/line/panel-records.ts';
import { People } from '../../app/people/people.ts';
import { isoInstant } from '../../app/shifts/schedule.ts';
import type { DataFolder } from '../data/folder.ts';
import { scryptHasher } from '../people/pin-hasher.ts';
import { SqlAuditTrail } from './audit-trail.ts';
import { openDatabase, PATIENCE_MS } from './database.ts';
import { SqlLineStore } from './line-store.ts';
import { SqlPanelStore } from './panel-store.ts';
import { SqlPeopleStore } from './people-store.ts';
import { SqlRunArchive } from './run-archive.ts';
import { RunStore } from './run-store.ts';
import { Sql } from './sql.ts';
import { StateTable } from './state.ts';
import { SqlTuningLog } from './tuning-log.ts';

/** A data folder's database, open. */
export class Records {
  readonly sql: Sql;
  readonly state: StateTable;
  readonly runs: RunStore;
  readonly tunings: SqlTuningLog;
  readonly archive: SqlRunArchive;
  readonly line: SqlLineStore;
  readonly audit: SqlAuditTrail;
  readonly people: People;
  readonly links: SqlPanelStore;
  readonly panels: PanelRecords;
  readonly corrections: Corrections;
  readonly dispositions: Dispositions;
  private dataVersion: number | undefined;

  constructor(folder: DataFolder, wallMs: () => number = Date.now) {
    this.sql = new Sql(openDatabase(folder.database));
    this.state = new StateTable(this.sql);
    this.runs = new RunStore(this.sql);
    this.tunings = new SqlTuningLog(this.sql);
    this.archive = new SqlRunArchive(this.sql);
    this.line = new SqlLineStore(this.sql);
    this.audit = new SqlAuditTrail(this.sql, wallMs);
    this.links = new SqlPanelStore(this.sql);
    this.panels = new PanelRecords(this.links, this.line, this.archive);
    this.corrections = new Corrections(this.panels, this.links, this.line, this.audit);
    this.dispositions = new Dispositions(this.panels, this.links, this.audit, () => isoInstant(wallMs()));
    this.people = new People({
      store: new SqlPeopleStore(this.sql),
      hasher: scryptHasher,
      audit: this.audit,
      memory: this.state,
      wallMs,
    });
  }

  /** Whether another connection has written since this was last asked. */
  changedElsewhere(): boolean {
    const before = this.dataVersion;
    this.dataVersion = this.sql.value('PRAGMA data_version');
    return this.dataVersion !== before;
  }

  /** Whether a write would have to wait for another connection's. It does not wait itself. */
  isLockedElsewhere(): boolean {
    const { db } = this.sql;
    if (!db.open) return false;
    try {
      db.exec('PRAGMA busy_timeout = 0; BEGIN IMMEDIATE; ROLLBACK');
      return false;
    } catch (error) {
      return error instanceof Error && 'code' in error && String(error.code).startsWith('SQLITE_BUSY');
    } finally {
      db.exec(`PRAGMA busy_timeout = ${PATIENCE_MS}`);
    }
  }

  close(): void {
    this.sql.db.close();
  }
}

import type { AuditTrail } from '../audit/audit.ts';
import type { Settings } from '../config/settings.ts';
import type { RunArchive } from '../reports/scope.ts';
import type { Memory } from '../memory/memory.ts';
import type { Clock } from '../time/clock.ts';
import type { LineStore } from './store.ts';

/** What the line's bookkeepers all draw on. */
export interface LineParts {
  store: LineStore;
  archive: RunArchive;
  memory: Memory;
  audit: AuditTrail;
  clock: Clock;
  settings(): Settings;
}

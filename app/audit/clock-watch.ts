import type { AuditTrail } from './audit.ts';
import { isoInstant } from '../shifts/schedule.ts';
import type { Memory } from '../memory/memory.ts';
import type { Clock } from '../time/clock.ts';

const SEEN = 'clock-seen';
/** A time service corrects by less than this. */
const JUMP_MS = 5000;
const NOTE_EVERY_MS = 60_000;

/** Puts each jump of the PC's clock in the audit trail, also one back that happened while the station was off. */
export class ClockWatch {
  private offsetMs: number | undefined;
  private notedAt = -Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly memory: Memory,
    private readonly audit: AuditTrail,
  ) {}

  check(): void {
    const [wallMs, now] = [this.clock.wallMs(), this.clock.now()];
    const expectedMs =
      this.offsetMs === undefined ? Math.max(wallMs, this.memory.get<number>(SEEN) ?? 0) : now + this.offsetMs;
    const jumped = Math.abs(wallMs - expectedMs) > JUMP_MS;
    if (jumped) {
      const seconds = Math.round((wallMs - expectedMs) / 1000);
      this.audit.record({
        who: null,
        action: 'clock-jumped',
        subject: `${seconds > 0 ? '+' : ''}${seconds} s`,
        before: isoInstant(Math.round(expectedMs)),
        after: isoInstant(wallMs),
      });
    }
    this.offsetMs = wallMs - now;
    if (!jumped && now - this.notedAt < NOTE_EVERY_MS) return;
    this.memory.set(SEEN, wallMs);
    this.notedAt = now;
  }
}

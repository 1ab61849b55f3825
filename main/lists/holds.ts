import type { Decision } from '../../app/line/corrections.ts';
import { Refusal } from '../../app/text/errors.ts';
import type { Records } from '../storage/records.ts';

/** From one list, or else from all. Gives the lists' names. */
export function releaseHold(
  { audit, line }: Records,
  serial: string,
  { who, reason }: Decision,
  list?: string,
): string {
  const lists = line.holdOf(serial);
  if (lists === undefined) throw new Refusal('hold.none', { serial });
  if (list !== undefined && !line.isHeldBy(serial, list)) throw new Refusal('hold.other-list', { serial, list, lists });
  if (!reason.trim()) throw new Refusal('approval.reason');
  const before = list ?? lists;
  audit.record({ who, action: 'hold-released', subject: serial, before, after: reason }, () =>
    line.release(serial, list),
  );
  return before;
}

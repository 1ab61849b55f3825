import { inSlot, type AuditTrail } from '../audit/audit.ts';
import { PowerController } from '../power/controller.ts';
import type { Slot } from './slot.ts';

/** Testing goes on by someone's word that a stuck load switch is repaired, so that word is on record. */
export function noteSwitchRepaired({ power, number }: Slot, audit: AuditTrail, who: string): void {
  if (!(power instanceof PowerController) || power.switchFault === undefined) return;
  audit.record({ who, action: 'switch-repaired', subject: inSlot(number, ''), before: power.switchFault });
  power.noteSwitchFault(undefined);
}

import type { AuditTrail } from '../audit/audit.ts';
import type { LeadNeededFor } from '../gate/facts.ts';
import type { RunSummary } from '../runs/record.ts';
import { Refusal } from '../text/errors.ts';
import type { Message } from '../text/message.ts';
import type { People } from './people.ts';
import { mayActAs, type Person } from './person.ts';

const MAX_PIN_DIGITS = 12;

export interface Demand {
  kind: 'sign-in' | 'leave-kiosk' | LeadNeededFor;
  /** A serial, or a step's name. */
  subject: string;
  attempts?: RunSummary[];
  /** What approving it means, where its title cannot say. */
  detail?: Message;
  granted(person: Person, reason: string): Promise<void> | void;
}

/**
 * Something that needs a lead's badge and PIN, and a reason unless it is a sign-in.
 * The three may come from a form, or one scan at a time.
 */
export class Approval {
  private open: { demand: Demand; person?: Person; reason?: string; pin: string } | undefined;

  constructor(
    private readonly people: People,
    private readonly audit: AuditTrail,
    private readonly onProven: (person: Person) => void,
  ) {}

  view() {
    if (!this.open) return null;
    const { demand, person, reason, pin } = this.open;
    const { kind, subject, attempts = [], detail = null } = demand;
    return {
      kind,
      subject,
      attempts,
      detail,
      person: person?.name ?? null,
      reason: reason ?? null,
      digits: pin.length,
    };
  }

  get kind(): Demand['kind'] | undefined {
    return this.open?.demand.kind;
  }

  raise(demand: Demand): void {
    this.open = { demand, pin: '' };
  }

  cancel(): void {
    this.open = undefined;
  }

  /** True if it was still being asked. */
  withdraw(demand: Demand): boolean {
    const asked = this.open?.demand === demand;
    if (asked) this.cancel();
    return asked;
  }

  present(person: Person): void {
    if (!mayActAs(person.role, 'lead')) throw new Refusal('people.role', { role: 'lead' });
    Object.assign(this.current(), { person, pin: '' });
  }

  giveReason(reason: string): void {
    this.current().reason = reason.trim();
  }

  addDigit(digit: string): void {
    const open = this.current();
    open.pin = (open.pin + digit).slice(0, MAX_PIN_DIGITS);
  }

  async submit(typedPin?: string): Promise<void> {
    const open = this.current();
    const { demand, person, reason } = open;
    if (!person) throw new Refusal('approval.badge');
    if (!reason && demand.kind !== 'sign-in') throw new Refusal('approval.reason');
    const pin = typedPin ?? open.pin;
    open.pin = '';
    await this.people.checkPin(person, pin);
    if (this.open !== open) throw new Refusal('prompt.gone');
    if (demand.kind !== 'sign-in')
      this.audit.record({
        who: person.name,
        action: 'approval',
        subject: `${demand.kind} ${demand.subject}`.trim(),
        after: reason,
      });
    this.open = undefined;
    this.onProven(person);
    await demand.granted(person, reason ?? '');
  }

  private current() {
    if (!this.open) throw new Refusal('prompt.gone');
    return this.open;
  }
}

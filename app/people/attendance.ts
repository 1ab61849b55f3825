import type { AuditTrail } from '../audit/audit.ts';
import { Refusal } from '../text/errors.ts';
import type { Clock } from '../time/clock.ts';
import type { People } from './people.ts';
import { mayActAs, type Person, type Role } from './person.ts';

/** Who is at the station. */
export class Attendance {
  private personId: number | undefined;
  private activeAt = 0;
  private leadActedAt = 0;
  private lapseRecorded = false;

  constructor(
    private readonly people: People,
    private readonly audit: AuditTrail,
    private readonly clock: Clock,
    private readonly idleMinutes: () => number,
  ) {}

  /** Anyone can scan under a lead's name. So a lead who has done no lead's work for a while counts as an operator. */
  get person(): Person | undefined {
    const { signedIn } = this;
    return signedIn && this.isIdleSince(this.leadActedAt) ? { ...signedIn, role: 'operator' } : signedIn;
  }

  /** The caller has checked the PIN, where the role has one. */
  signIn(person: Person): void {
    if (person.id !== this.personId) this.signOut();
    this.audit.record({ who: person.name, action: 'sign-in', subject: person.role });
    this.personId = person.id;
    this.leadActed(person);
    this.touch();
  }

  signOut(action: 'sign-out' | 'timed-out' = 'sign-out'): void {
    const person = this.signedIn;
    this.personId = undefined;
    if (person) this.audit.record({ who: person.name, action, subject: person.role });
  }

  touch(): void {
    this.activeAt = this.clock.now();
  }

  /** For something that only a lead or an engineer can have done. */
  leadActed({ id }: Person): void {
    if (id !== this.personId) return;
    this.leadActedAt = this.clock.now();
    this.lapseRecorded = false;
  }

  /** A lead or an engineer who has walked away must not leave their name behind either. */
  expireIfIdle(): void {
    const person = this.signedIn;
    if (!person || !mayActAs(person.role, 'lead')) return;
    if (this.isIdleSince(this.activeAt)) return this.signOut('timed-out');
    if (this.lapseRecorded || !this.isIdleSince(this.leadActedAt)) return;
    this.audit.record({ who: person.name, action: 'rights-lapsed', subject: person.role });
    this.lapseRecorded = true;
  }

  require(role: Role): Person {
    const { person } = this;
    if (!person) throw new Refusal('people.sign-in');
    if (mayActAs(person.role, role)) return person;
    throw mayActAs(this.signedIn?.role, role) ? new Refusal('people.lapsed') : new Refusal('people.role', { role });
  }

  /** Looked up afresh, so that a change of role counts at once. */
  private get signedIn(): Person | undefined {
    return this.people.all.find(({ id, active }) => id === this.personId && active);
  }

  private isIdleSince(instant: number): boolean {
    return this.clock.now() - instant > this.idleMinutes() * 60_000;
  }
}

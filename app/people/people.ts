import { z } from 'zod';
import type { AuditTrail } from '../audit/audit.ts';
import { cleanLabel } from '../labels/clean.ts';
import { isReserved } from '../scanning/barcodes.ts';
import type { Memory } from '../memory/memory.ts';
import { Refusal } from '../text/errors.ts';
import { ROLES, type PeopleStore, type Person, type PinHasher } from './person.ts';

const FREE_TRIES = 3;
const LONGEST_WAIT_MS = 900_000;

export const personShape = {
  id: z.int().optional(),
  name: z.string().trim().min(1).max(60),
  role: z.enum(ROLES),
  badge: z.string().max(64).default(''),
  language: z.string().max(40).default('en'),
  active: z.boolean().default(true),
  pin: z.string().max(64).default(''),
};
/** An empty badge gets a new one, and an empty PIN stays as it is. */
export type PersonChange = z.output<z.ZodObject<typeof personShape>>;

export interface PeopleParts {
  store: PeopleStore;
  hasher: PinHasher;
  audit: AuditTrail;
  memory: Memory;
  wallMs(): number;
}

const summary = (person: Omit<Person, 'id'> | undefined, note = '') =>
  person &&
  `${person.name}, ${person.role}, badge …${person.badge.slice(-3)}, ${person.active ? 'active' : 'inactive'}${note}`;

export class People {
  all: Person[];

  constructor(private readonly parts: PeopleParts) {
    this.all = parts.store.all();
  }

  get hasEngineer(): boolean {
    return this.all.some(({ role, active }) => active && role === 'engineer');
  }

  /** The command line may have changed them. */
  reload(): void {
    this.all = this.parts.store.all();
  }

  withBadge(text: string): Person | undefined {
    const badge = cleanLabel(text);
    return this.all.find((person) => person.active && person.badge === badge);
  }

  /** A name will do only for those who also give a PIN. */
  identify(text: string): Person {
    const named = ({ name, role, active }: Person) =>
      active && role !== 'operator' && name.toLowerCase() === text.trim().toLowerCase();
    const person = this.withBadge(text) ?? this.all.find(named);
    if (!person) throw new Refusal('people.unknown');
    return person;
  }

  /** After three wrong tries, each further one waits twice as long. The count outlives a restart. */
  async checkPin(person: Person, pin: string): Promise<void> {
    const { memory, store, hasher, audit, wallMs } = this.parts;
    const key = `wrong-pins/${person.id}`;
    const { count, atMs } = memory.get<{ count: number; atMs: number }>(key) ?? { count: 0, atMs: 0 };
    const penaltyMs = count < FREE_TRIES ? 0 : Math.min(LONGEST_WAIT_MS, 5000 * 2 ** (count - FREE_TRIES));
    const waitMs = penaltyMs - Math.abs(wallMs() - atMs);
    if (waitMs > 0) throw new Refusal('people.slowed', { seconds: Math.ceil(waitMs / 1000) });

    // Counted before the slow hash, so that tries sent all at once are counted too.
    memory.set(key, { count: count + 1, atMs: wallMs() });
    const hash = store.pinHashOf(person.id);
    if (hash !== undefined && (await hasher.matches(pin, hash))) return memory.set(key, undefined);
    audit.record({ who: null, action: 'wrong-pin', subject: person.name });
    throw new Refusal('people.wrong-pin');
  }

  async save({ pin, ...change }: PersonChange, who: string): Promise<void> {
    const { store, hasher, audit, memory } = this.parts;
    if (pin && !/^\d{4,12}$/.test(pin)) throw new Refusal('people.pin-format');
    const pinHash = pin ? await hasher.hash(pin) : undefined;
    this.reload();
    const before = this.all.find(({ id }) => id === change.id);
    const person = { ...change, id: before?.id, badge: cleanLabel(change.badge) || before?.badge || hasher.newBadge() };
    if (person.role !== 'operator' && !pinHash && !(before && store.pinHashOf(before.id)))
      throw new Refusal('people.pin-format');
    this.checkAgainstOthers(person, before);

    const entry = {
      who,
      action: 'person-changed',
      subject: person.name,
      before: summary(before),
      after: summary(person, pin && ', new PIN'),
    } as const;
    audit.record(entry, () => {
      store.save(person, pinHash);
      if (pinHash && before) memory.set(`wrong-pins/${before.id}`, undefined);
    });
    this.reload();
  }

  setLanguage({ id }: Person, language: string): void {
    const person = this.all.find((one) => one.id === id);
    if (person) this.parts.store.save({ ...person, language });
    this.reload();
  }

  private checkAgainstOthers(person: Omit<Person, 'id'>, before: Person | undefined): void {
    const others = this.all.filter((other) => other !== before);
    if (!/^[!-~]{4,64}$/.test(person.badge) || isReserved(person.badge)) throw new Refusal('people.badge-format');
    if (others.some(({ name, badge }) => badge === person.badge || name.toLowerCase() === person.name.toLowerCase())) {
      throw new Refusal('people.taken');
    }
    const engineerRemains = [...others, person].some(({ role, active }) => active && role === 'engineer');
    if (this.hasEngineer && !engineerRemains) throw new Refusal('people.last-engineer');
  }
}

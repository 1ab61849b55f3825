/** Each may do all that those before it may. */
export const ROLES = ['operator', 'lead', 'engineer'] as const;
export type Role = (typeof ROLES)[number];

export const mayActAs = (role: Role | undefined, needed: Role): boolean =>
  role !== undefined && ROLES.indexOf(role) >= ROLES.indexOf(needed);

export interface Person {
  id: number;
  name: string;
  role: Role;
  /** Cleaned, like a label. */
  badge: string;
  /** Its code. */
  language: string;
  /** People are never deleted, as records name them. */
  active: boolean;
}

export interface PeopleStore {
  all(): Person[];
  pinHashOf(id: number): string | undefined;
  /** Without an id, a new person. Without a hash, the PIN stays as it is. */
  save(person: Omit<Person, 'id'> & { id?: number }, pinHash?: string): void;
}

export interface PinHasher {
  hash(pin: string): Promise<string>;
  matches(pin: string, hash: string): Promise<boolean>;
  newBadge(): string;
}

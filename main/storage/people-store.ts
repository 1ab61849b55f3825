import type { PeopleStore, Person } from '../../app/people/person.ts';
import type { Sql } from './sql.ts';

export class SqlPeopleStore implements PeopleStore {
  constructor(private readonly sql: Sql) {}

  all(): Person[] {
    const rows = this.sql.all<Omit<Person, 'active'> & { active: number }>(
      'SELECT id, name, role, badge, language, active FROM people ORDER BY id',
    );
    return rows.map((row) => ({ ...row, active: row.active === 1 }));
  }

  pinHashOf(id: number): string | undefined {
    return this.sql.value('SELECT pin_hash FROM people WHERE id = ?', id);
  }

  save({ id, name, role, badge, language, active }: Parameters<PeopleStore['save']>[0], pinHash?: string): void {
    this.sql.run(
      `INSERT INTO people VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE SET name = excluded.name, role = excluded.role,
       badge = excluded.badge, language = excluded.language, active = excluded.active, pin_hash = coalesce(excluded.pin_hash, pin_hash)`,
      ...[id ?? null, name, role, badge, language, Number(active), pinHash ?? null],
    );
  }
}

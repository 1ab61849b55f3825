import type Database from 'better-sqlite3';

export type Db = Database.Database;

type Values = unknown[];

/** Typed queries, each prepared once. */
export class Sql {
  private readonly statements = new Map<string, Database.Statement>();
  private knownFormat: number | undefined;

  constructor(readonly db: Db) {}

  /** A backup is checked in whatever format it has. */
  get format(): number {
    return (this.knownFormat ??= Number(this.db.pragma('user_version', { simple: true })));
  }

  run(sql: string, ...values: Values): number {
    return Number(this.prepare(sql).run(...values).lastInsertRowid);
  }

  get<Row>(sql: string, ...values: Values): Row | undefined {
    return this.prepare(sql).get(...values) as Row | undefined;
  }

  all<Row>(sql: string, ...values: Values): Row[] {
    return this.prepare(sql).all(...values) as Row[];
  }

  /** The first column of the first row. */
  value<Value>(sql: string, ...values: Values): Value | undefined {
    return Object.values(this.get<Record<string, Value | null>>(sql, ...values) ?? {})[0] ?? undefined;
  }

  /** Rows as arrays, which is much quicker for many of them. */
  rows<Row extends unknown[]>(sql: string, ...values: Values): Row[] {
    return this.prepare(sql)
      .raw()
      .all(...values) as Row[];
  }

  /** The first column of every row. */
  column<Value>(sql: string, ...values: Values): Value[] {
    return this.prepare(sql)
      .pluck()
      .all(...values) as Value[];
  }

  /** Takes the write lock at once, so that a read inside cannot go stale. */
  transaction<T>(work: () => T): T {
    return this.db.transaction(work).immediate();
  }

  private prepare(sql: string): Database.Statement {
    const statement = this.statements.get(sql) ?? this.db.prepare(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}

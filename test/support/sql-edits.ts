import Database from 'better-sqlite3';

/** As someone with the file and an SQL tool could. */
export function tamper(file, sql) {
  const db = new Database(file);
  db.pragma('foreign_keys = OFF');
  for (const name of db.prepare("SELECT name FROM sqlite_schema WHERE name LIKE 'no_%'").pluck().all())
    db.exec(`DROP TRIGGER ${name}`);
  db.exec(sql);
  db.close();
}

export const removeRun = (seq) =>
  ['measurements', 'steps', 'verdicts', 'outbox']
    .map((table) => `DELETE FROM ${table} WHERE run_seq = ${seq};`)
    .join('') + `DELETE FROM runs WHERE seq = ${seq};`;

import type { Memory } from '../../app/memory/memory.ts';
import { Refusal } from '../../app/text/errors.ts';
import type { Sql } from './sql.ts';

export class StateTable implements Memory {
  constructor(private readonly sql: Sql) {}

  get<Value>(key: string): Value | undefined {
    const text = this.sql.value<string>('SELECT value FROM state WHERE key = ?', key);
    return text === undefined ? undefined : (JSON.parse(text) as Value);
  }

  set(key: string, value: unknown): void {
    if (value === undefined) this.sql.run('DELETE FROM state WHERE key = ?', key);
    else this.sql.run('INSERT OR REPLACE INTO state VALUES (?, ?)', key, JSON.stringify(value));
  }

  /** Undefined until a station has used the folder. */
  get simulated(): boolean | undefined {
    return this.get<boolean>('simulated');
  }

  /** A data folder is simulated or real, never both. */
  claim(simulated: boolean, path: string): void {
    if (this.simulated === undefined) this.set('simulated', simulated);
    else if (this.simulated !== simulated)
      throw new Refusal(simulated ? 'data.is-real' : 'data.is-simulated', { path });
  }
}

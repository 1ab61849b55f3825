/** Small values that must survive a restart but are not records. */
export interface Memory {
  get<Value>(key: string): Value | undefined;
  set(key: string, value: unknown): void;
}

/** One that a restart wipes. */
export function passingMemory(): Memory {
  const values = new Map<string, unknown>();
  return {
    get: <Value>(key: string) => values.get(key) as Value | undefined,
    set: (key, value) => values.set(key, value),
  };
}

/** A slot's own share. The first slot's keys have no prefix, as in every data folder that has only ever had one. */
export function memoryOfSlot(memory: Memory, slot: number): Memory {
  const prefix = slot === 1 ? '' : `slot-${slot}/`;
  return { get: (key) => memory.get(prefix + key), set: (key, value) => memory.set(prefix + key, value) };
}

export const DEFECTS = ['line', 'bright-dot', 'dark-dot', 'mura', 'light-leak', 'no-picture'] as const;
export type Defect = (typeof DEFECTS)[number];

/** Two dots that touch. Only a grading table has a use for the difference. */
export const PAIRS = ['bright-pair', 'dark-pair'] as const;
export const BUILT_IN_DEFECTS = [...DEFECTS, ...PAIRS] as const;

export const isPair = (kind: string): boolean => PAIRS.some((pair) => pair === kind);
export const isBuiltIn = (code: string): boolean => BUILT_IN_DEFECTS.some((one) => one === code);
/** The kind of dot that a pair is two of. Any other kind is itself. */
export const singleOf = (kind: string): string => (isPair(kind) ? kind.replace('pair', 'dot') : kind);
export const isDot = (kind: string): boolean => ['bright-dot', 'dark-dot'].includes(singleOf(kind));

/** A plant's own reading may have a name like a visual one's. Its note then says how it was had. */
export const READING_NOTES = ['typed', 'program', 'instrument'];

/** A visual measurement keeps its defect code in its note. */
export function defectOf(measurement: { name: string; note: string | null } | undefined): string | null {
  const { name = '', note = null } = measurement ?? {};
  return note !== null && /^(defects|(centre-)?count)\b/.test(name) && !READING_NOTES.includes(note) ? note : null;
}

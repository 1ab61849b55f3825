import { describeCause } from '../runs/explain.ts';
import type { Verdict } from '../runs/record.ts';
import { OFF_SHIFT } from '../shifts/schedule.ts';
import { ENGLISH, type Language } from '../text/languages.ts';
import { translator } from '../translation/translator.ts';
import type { Failure } from './failures.ts';

/** What a report calls things, for people: in their language, and by name. */
export function wordingIn(language: Language) {
  const words = translator(() => language);
  const { t, say, nameOf, measurementName, causeText } = words;
  return {
    ...words,
    language,
    failureName: ({ kind, name }: Pick<Failure, 'kind' | 'name'>) =>
      kind === 'defect' ? nameOf('defect', name) : measurementName(name),
    shiftName: (name: string) => (name === OFF_SHIFT ? t('shift.off') : name),
    cause({ cause }: Pick<Verdict, 'cause'>): string {
      if (!cause) return '';
      // A measurement's name says its step too.
      const step = nameOf('step', cause.step);
      const what =
        (cause.reason ?? cause.defect)
          ? t('paper.in-step', { where: step, what: causeText({ cause }) })
          : cause.measurement
            ? causeText({ cause })
            : step;
      return cause.cutShort ? t('paper.cut-short', { what, why: say(cause.cutShort) }) : what;
    },
  };
}

export type Wording = ReturnType<typeof wordingIn>;

/** For programs: in English, and by id. */
export const IDS: Wording = {
  ...wordingIn(ENGLISH),
  nameOf: (_group, name) => name,
  measurementName: (name) => name,
  checkName: (name) => name,
  failureName: ({ name }) => name,
  cause: describeCause,
};

import { describeLimits } from '../runs/explain.ts';
import { badPicturesOf, defectsOf, dismissedIn } from '../runs/inspected.ts';
import { filesOf, gapsOf, instrumentsOf, otherInspectorsOf, tracesOf } from '../runs/kept.ts';
import { finalAttempts } from '../runs/verdict.ts';
import { localTime } from '../shifts/schedule.ts';
import type { Message, TextKey } from '../text/message.ts';
import { ageingFacts, ageingHeadlines } from './ageing-facts.ts';
import type { ReportDocument } from './document.ts';
import { notChecked } from './external-power.ts';
import type { ScopedRun } from './scope.ts';
import type { Wording } from './wording.ts';

/** One run, with the limits that judged it and its traces. With a `doubt`, its pass certifies nothing. */
export function certificateDocument(
  run: ScopedRun,
  doubt: Message | undefined,
  words: Wording,
  namesSlot = run.slot !== 1,
): ReportDocument {
  const { t, say, nameOf, measurementName, valueText, limitsText } = words;
  const readings = finalAttempts(run.steps).flatMap(({ measurements }) => measurements);
  const slots = [...new Set([...gapsOf(run), run].map(({ slot }) => slot))];
  const facts: [TextKey, string | null | undefined][] = [
    ['certificate.tested', `${localTime(run.startedAt, run.shift.timeZone)} (${run.shift.timeZone})`],
    ['certificate.by', [run.station, run.operator].filter(Boolean).join(', ')],
    ['ageing.answered-by', otherInspectorsOf(run).join(', ')],
    ['heading.slot', namesSlot || slots.length > 1 ? slots.join(', ') : null],
    ['certificate.job', [run.job, run.carton, run.panelId].map((part) => part ?? '–').join(', ')],
    ['certificate.ids', `${run.id}, ${run.profileHash.slice(0, 12)}`],
    [
      'certificate.instruments',
      instrumentsOf(run)
        .map(({ name, identity }) => `${nameOf('instrument', name)}: ${identity}`)
        .join('; '),
    ],
    [
      'certificate.files',
      filesOf(run)
        .map(({ name, sha256 }) => `${name} (${sha256.slice(0, 12)})`)
        .join(', '),
    ],
    ...ageingFacts(run, words),
    ['external.not-checked', notChecked(run, words)],
    ['route.name', run.route && run.route.answer !== 'accepted' ? t(`route.${run.route.answer}`, run.route) : null],
    ['heading.defects', defectsOf(run).map(words.defectText).join('; ')],
    ['report.bad-pictures', badPicturesOf(run).map(words.badPictureText).join('; ')],
    ['look.dismissed', dismissedIn(run) > 0 ? String(dismissedIn(run)) : null],
    ['paper.cause', words.cause(run)],
    ['heading.disposition', run.disposition && nameOf('disposition', run.disposition)],
    ['certificate.doubt', doubt && say(doubt)],
  ];
  const outcome = t(`outcome.${run.outcome}`).toLocaleUpperCase(words.language.code);
  const gradeTile: [string, string] = [
    t(run.gradeAssumed ? 'grade.assumed-heading' : 'heading.grade'),
    run.grade ?? '',
  ];
  const charts = tracesOf(run).map((trace) => ({ label: words.traceTitle(trace), trace }));
  return {
    title: t(doubt ? 'certificate.none' : run.outcome === 'pass' ? 'certificate.title' : 'certificate.not-passed'),
    subtitle: run.serial,
    simulated: run.simulated,
    externalPower: run.externalPower ? t('external.in-certificate') : undefined,
    headlines: [
      [
        t('certificate.result'),
        doubt ? t('certificate.void') : run.marginal ? t('certificate.marginal', { outcome }) : outcome,
      ],
      ...(run.grade && !doubt ? [gradeTile] : []),
      [t('column.model'), run.model],
      [t('test.recipe'), run.recipe],
      ...ageingHeadlines(run, words),
      [t('paper.attempt'), run.attempt],
    ],
    sections: [
      { title: t('certificate.run'), rows: facts.flatMap(([key, value]) => (value ? [[t(key), value]] : [])) },
      {
        title: t('paper.measurements'),
        note: `${t('certificate.note')} ${t('paper.assumed')}`,
        columns: [t('column.measurement'), t('paper.value'), t('tab.limits'), t('certificate.result')],
        rows: readings.map((one) => [
          measurementName(one.name),
          valueText(one),
          limitsText(one) + (one.assumed ? ' *' : ''),
          one.outcome === 'pass' && !describeLimits(one) ? '' : nameOf('outcome', one.outcome),
        ]),
      },
    ],
    ...(charts.length > 0 && {
      traces: { title: t('trace.title'), note: `${t('trace.note')} ${t('paper.assumed')}`, charts },
    }),
    signOff: [t('paper.quality'), t('scope.date')],
  };
}

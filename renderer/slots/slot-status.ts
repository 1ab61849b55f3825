import { hoursIn, type AgeingProgress } from '../../app/ageing/progress.ts';
import type { SlotState, StationState } from '../../app/api/state.ts';
import type { Outcome } from '../../app/runs/record.ts';
import { causeText, nameOf, say, t } from '../text/text.ts';

export interface SlotStatus {
  /** `calls`: it wants the operator now, and `waits`: next. */
  tone: Outcome | 'calls' | 'waits' | 'working' | 'free' | 'halted';
  icon: Outcome | 'scan' | 'power' | 'lock' | 'person';
  title: string;
  detail?: string;
}

export function timeLeft({ doneMs, totalMs }: AgeingProgress): string {
  const minutes = Math.ceil(Math.max(0, totalMs - doneMs) / 60_000);
  return t('ageing.left', { hours: Math.floor(minutes / 60), minutes: minutes % 60 });
}

export const phaseText = ({ phase, wantedC }: AgeingProgress): string =>
  t(`ageing.${phase}`, { celsius: wantedC ?? '–' });

export const doneText = (ageing: AgeingProgress): string =>
  ageing.cycles ? t('ageing.cycles', ageing.cycles) : t('ageing.hours', hoursIn(ageing));

function whileBusy({ number, run, waitsFor, askingPlant }: SlotState, { attended }: StationState): SlotStatus {
  const ageing = run?.current?.attachments.ageing;
  if (askingPlant) return { tone: 'working', icon: 'scan', title: t('route.asking') };
  if (run?.stopping) return { tone: 'working', icon: 'power', title: t('test.stopping') };
  if (number === attended) return { tone: 'calls', icon: 'person', title: t('slots.look-here') };
  if (waitsFor === 'operator') return { tone: 'waits', icon: 'person', title: t('slots.next') };
  if (waitsFor === 'visit')
    return {
      tone: attended ? 'waits' : 'calls',
      icon: 'person',
      title: t(ageing?.phase === 'done' ? 'ageing.done' : 'ageing.type-chamber'),
    };
  if (ageing && ageing.phase !== 'done') {
    const [left, phase] = [timeLeft(ageing), phaseText(ageing)];
    const [title, detail] = ageing.phase === 'chamber' ? [phase, left] : [left, phase];
    return { tone: 'working', icon: 'power', title, detail };
  }
  const title = waitsFor
    ? t('slots.waits-for', { shared: waitsFor })
    : nameOf('step', run?.current?.name ?? 'power-up');
  return { tone: 'working', icon: 'power', title, detail: t('power.on') };
}

/** In a few words, what a slot is doing or wants done. */
export function statusOf(slot: SlotState, state: StationState): SlotStatus {
  const { power, halt, run, line, seated, number } = slot;
  if (power.state === 'locked') return { tone: 'halted', icon: 'lock', title: t('power.locked') };
  if (halt) return { tone: 'halted', icon: 'error', title: t('halt.stopped'), detail: say(halt) };
  if (slot.busy && !run?.verdict) return whileBusy(slot, state);
  if (power.state === 'on') return { tone: 'working', icon: 'power', title: t('power.on') };
  if (line.interrupted) {
    const title = t('ageing.interrupted', line.interrupted);
    return {
      tone: 'error',
      icon: 'aborted',
      title,
      detail: t(line.stage === 'harness' ? 'slots.scan-harness' : 'ageing.scan-to-resume'),
    };
  }
  if (run?.verdict && line.verdictStands) {
    const { outcome, grade, marginal } = run.verdict;
    const remarks = [
      causeText(run.verdict),
      run.purpose === 'golden' ? t('verdict.golden') : grade && t('grade.name', { grade }),
      marginal && t('outcome.marginal'),
    ];
    const detail = remarks.filter(Boolean).join(' · ');
    return { tone: outcome, icon: outcome, title: t(`outcome.${outcome}`), detail };
  }
  if (line.stage === 'harness') return { tone: 'free', icon: 'scan', title: t('slots.scan-harness') };
  if (line.goldenDue) return { tone: 'free', icon: 'scan', title: t('golden.title'), detail: line.goldenDue };
  const hasPanel = number === state.chosen || (seated && !state.simulated);
  return { tone: 'free', icon: 'scan', title: t(hasPanel ? 'slots.scan-panel' : 'slots.free') };
}

import { hoursIn, type Gap } from '../ageing/progress.ts';
import { describeMode } from '../display/display.ts';
import { defectOf } from '../inspection/defects.ts';
import type { Measurement } from '../limits/measurement.ts';
import { isVisual } from '../prompts/fitting.ts';
import type { Prompt } from '../prompts/prompt.ts';
import type { VisualPrompt } from '../prompts/visual-prompts.ts';
import { describeLimits, isYesOrNo } from '../runs/explain.ts';
import type { RunDefect } from '../runs/inspected.ts';
import type { Verdict } from '../runs/record.ts';
import { LANGUAGES, type Language } from '../text/languages.ts';
import { fill } from '../text/format.ts';
import type { Message, Params, TextKey } from '../text/message.ts';
import { railLabel } from '../text/rail-label.ts';
import type { Trace } from '../waveforms/trace.ts';
import { conditionalName } from './conditions.ts';

/** Parameters that are themselves names, and the group that translates each. */
const NAMED_PARAMS: Record<string, string> = {
  pattern: 'pattern',
  field: 'field',
  kind: 'label-kind',
  role: 'role',
  step: 'step',
  defect: 'defect',
  problem: 'picture-problem',
  shared: 'shared',
};

export function translator(language: () => Language) {
  /** A text that falls back is formatted by its own language's rules. */
  function lookUp(key: string, params?: Params): string | undefined {
    const { code, base, own } = language();
    const [plants, shipped] = [own[key], (LANGUAGES[base].text as Language['own'])[key]];
    return plants ? fill(plants, params, code) : shipped && fill(shipped, params, base);
  }

  /** Profiles may bring names of their own, which show as they are. */
  const nameOf = (group: string, name: string): string => lookUp(`${group}.${name}`) ?? name;

  function t(key: TextKey, params: Params = {}): string {
    const named = Object.entries(params).map(([name, value]) => {
      const group = NAMED_PARAMS[name];
      if (name === 'measurement') return [name, measurementName(String(value))] as const;
      if (name === 'check') return [name, checkName(String(value))] as const;
      return [name, group ? nameOf(group, String(value)) : value] as const;
    });
    return lookUp(key, Object.fromEntries(named)) ?? key;
  }

  const say = ({ key, params }: Message): string => t(key, params);

  const signalName = (signal: string): string => lookUp(`signal.${signal}`) ?? railLabel(signal);

  function measurementName(name: string): string {
    const listed = lookUp(`measurement.${name}`);
    if (listed) return listed;
    const conditional = conditionalName(name);
    if (conditional) return t(...conditional);
    const [, prefix, pattern = ''] = /^(vcc|icc|power|defects)-(.+)$/.exec(name) ?? [];
    const [, series, number = ''] = /^(luminance|dimming)-([\d.]+(?:-of-\d+)?)$/.exec(name) ?? [];
    const [, colour, axis] = /^(red|green|blue|white)-([xy])$/.exec(name) ?? [];
    if (prefix) return t(`by-pattern.${prefix}` as TextKey, { pattern });
    const [, counted, code] = /^(count|centre-count)-(.+)$/.exec(name) ?? [];
    if (code) return t(`by-defect.${counted}` as TextKey, { defect: code });
    const [, rail, reading, on = ''] = /^([a-z0-9]+)-(volts|current|power)-(.+)$/.exec(name) ?? [];
    if (rail) return t(`by-rail.${reading}` as TextKey, { rail: railLabel(rail), pattern: on });
    const [, figure, count = ''] = /^(.+-(?:variation|uniformity|average))-(\d+)$/.exec(name) ?? [];
    if (figure) return t('numbered.points', { measurement: figure, number: count });
    if (series) return t(`numbered.${series}` as TextKey, { number: number.replace('-of-', '/') });
    if (colour && axis) return t('by-pattern.chromaticity', { pattern: colour, axis });
    // An interval is measured again if the panel is powered up again.
    const [, interval = '', repeat] = /^(.+)-(\d+)$/.exec(name) ?? [];
    const first = lookUp(`measurement.${interval}`) ?? (/^t\d+$/i.test(interval) ? interval : undefined);
    return first && repeat ? `${first} (${repeat})` : name;
  }

  const levelText = ({ pin, high }: { pin: string; high: boolean }): string =>
    t(high ? 'level.high' : 'level.low', { pin });

  /** Of a run's `checksNotMade`: a step, a measurement, or something that only the station's own fixture checks. */
  const checkName = (name: string): string =>
    lookUp(`unchecked.${name}`) ?? lookUp(`step.${name}`) ?? measurementName(name);

  const traceTitle = ({ name, unit, assumed, inHours }: Trace): string =>
    t(inHours ? 'ageing.caption' : 'trace.caption', { measurement: name, unit }) + (assumed ? ' *' : '');

  function visualPromptText(prompt: VisualPrompt): string {
    const { pattern } = prompt;
    if (prompt.kind === 'bad-picture') return t('prompt.bad-picture', { problem: prompt.problem });
    if (prompt.kind === 'another-defect') return t('prompt.another-defect', { number: prompt.number });
    if (prompt.kind !== 'visual') return t(`prompt.${prompt.kind}`, 'code' in prompt ? { defect: prompt.code } : {});
    if (prompt.plantedWas) return t(`prompt.planted-${prompt.plantedWas}`);
    if (prompt.marks?.some((mark) => mark.pattern === pattern)) return t('prompt.anything-else', { pattern });
    const isMarked = prompt.marks && prompt.graded;
    if (prompt.select) return t(isMarked ? 'prompt.select-new' : 'prompt.select-visual', { pattern });
    return t(isMarked ? 'prompt.anything-new' : 'prompt.visual', { pattern });
  }

  function promptText(prompt: Prompt): string {
    if (isVisual(prompt)) return visualPromptText(prompt);
    if (prompt.kind === 'switch-on')
      return t(`prompt.switch-on${prompt.again ? '-again' : ''}${prompt.select ? '-white' : ''}`);
    if (prompt.kind === 'switch-off' && prompt.goesOn) return t('prompt.switch-off-goes-on');
    if (prompt.kind === 'select-pattern' && prompt.again) return t('prompt.select-again', { pattern: prompt.pattern });
    if (prompt.kind === 'set-mode' || prompt.kind === 'set-mode-back') {
      const found = prompt.found && t('prompt.mode-found', { mode: describeMode(prompt.found) });
      return [found, t(`prompt.${prompt.kind}`, { mode: describeMode(prompt.mode) })].join(' ').trim();
    }
    if (prompt.kind === 'bring-probe' || prompt.kind === 'bring-camera')
      return t(prompt.again ? 'prompt.probe-elsewhere' : `prompt.${prompt.kind}`, { slot: prompt.slot });
    if (prompt.kind === 'set-duty') return t('prompt.set-duty', { percent: prompt.percent });
    if (prompt.kind === 'set-option')
      return t(prompt.lit ? 'prompt.set-option-lit' : 'prompt.set-option', { setting: levelText(prompt) });
    if (prompt.kind !== 'number')
      return t(`prompt.${prompt.kind}`, 'pattern' in prompt ? { pattern: prompt.pattern } : {});
    const name = measurementName(prompt.name);
    if (prompt.ofChamber !== undefined) return t('prompt.chamber', { celsius: prompt.ofChamber });
    if (prompt.onTester) return t('prompt.number-tester', { name });
    return prompt.quantity === 'lv' && prompt.pattern
      ? t('prompt.number-on', { name, pattern: prompt.pattern })
      : t('prompt.number', { name });
  }

  function causeText({ cause }: Pick<Verdict, 'cause'>): string {
    if (!cause) return '';
    if (cause.reason) return say(cause.reason);
    return cause.defect ? nameOf('defect', cause.defect) : measurementName(cause.measurement ?? cause.step);
  }

  function valueText(measurement: Measurement): string {
    const { value, unit } = measurement;
    const defect = defectOf(measurement);
    if (defect && isYesOrNo(measurement)) return nameOf('defect', defect);
    if (value === null) return '–';
    return isYesOrNo(measurement) ? t(value ? 'app.yes' : 'app.no') : `${value} ${unit}`.trim();
  }

  const limitsText = (measurement: Measurement): string => (isYesOrNo(measurement) ? '' : describeLimits(measurement));

  function defectText({ code, x, y }: Pick<RunDefect, 'code' | 'x' | 'y'>): string {
    if (x === null || y === null) return nameOf('defect', code);
    return t('grade.defect-at', { defect: code, x: (100 * x).toFixed(1), y: (100 * y).toFixed(1) });
  }

  const badPictureText = ({ pattern, problem }: { pattern: string; problem: string }): string =>
    t('paper.in-step', { where: nameOf('pattern', pattern), what: nameOf('picture-problem', problem) });

  function gapText({ doneMs, from, to, attempt, why, resumedBy }: Gap, timeOf: (instant: string) => string): string {
    const { done } = hoursIn({ doneMs, totalMs: doneMs });
    return t('ageing.gap', {
      done,
      attempt,
      from: timeOf(from),
      to: timeOf(to),
      why: why ? say(why) : '',
      who: resumedBy ?? '–',
    });
  }

  const names = { nameOf, signalName, measurementName, checkName, traceTitle, gapText };
  return { t, say, ...names, levelText, promptText, causeText, valueText, limitsText, defectText, badPictureText };
}

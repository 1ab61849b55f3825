// From an operator's first word against the picture to a defect's name and place.
import type { DefectCode } from '../inspection/codes.ts';
import { isDot } from '../inspection/defects.ts';
import { isNeverAllowed } from '../inspection/grading.ts';
import type { Sighting } from '../inspection/record.ts';
import type { Answer, Prompt } from '../prompts/prompt.ts';
import type { OnPanel, VisualPrompt } from '../prompts/visual-prompts.ts';
import type { CheckContext } from './context.ts';
import { defectsOn, type DefectLog } from './defect-log.ts';

type Showing = OnPanel & { pattern: string };

/**
 * The plant's code for a name that may be a built-in one. Where it has several of that kind, and a table may
 * tell them apart, the operator says which. Undefined if they go back.
 */
export async function settleCode(
  { ask, profile }: Pick<CheckContext, 'ask' | 'profile'>,
  codes: readonly DefectCode[],
  name: string,
  showing: Showing,
): Promise<DefectCode | undefined> {
  const alike = codes.filter(({ kind }) => kind === name);
  const known = codes.find(({ code }) => code === name) ?? (alike.length === 1 ? alike[0] : undefined);
  if (known || alike.length === 0 || !profile.grading) return known ?? { code: name, kind: name };
  for (;;) {
    const answer = await ask({ kind: 'defect', ...showing, codes: alike.map(({ code }) => code), isNamed: true });
    if (answer.kind !== 'defect') return undefined;
    const chosen = alike.find(({ code }) => code === answer.defect);
    if (chosen) return chosen;
  }
}

/** Undefined if the operator goes back. */
export async function completeReport(
  context: CheckContext,
  log: DefectLog,
  codes: readonly DefectCode[],
  first: Answer,
  showing: Showing,
): Promise<Sighting | undefined> {
  const { ask, recordUntil, profile } = context;
  const { pattern, planted } = showing;
  /** An abort does not take back a failure that the operator has seen. */
  const askHolding = (holds: boolean, prompt: Prompt, code?: string) =>
    holds ? recordUntil(defectsOn(pattern, 1, code), ask(prompt)) : ask(prompt);

  const cursor = 'at' in first ? first.at : undefined;
  const menu: VisualPrompt = {
    kind: 'defect',
    ...showing,
    codes: codes.map(({ code }) => code),
    ...(cursor && { cursor }),
  };
  // A touch may be a sleeve's, and what was seen may be the station's own dot.
  const named = first.kind === 'defect' ? first : await askHolding(!cursor && !planted, menu);
  if (named.kind !== 'defect') return undefined;
  const mayFail = (one: DefectCode) => log.mayFailBy(one, pattern) && !(planted && isDot(one.kind));
  const holdsUnsettled = codes.some((one) => one.kind === named.defect && mayFail(one));
  const askWhich = (prompt: Prompt) => askHolding(holdsUnsettled, prompt, named.defect);
  const settled = await settleCode({ ask: askWhich, profile }, codes, named.defect, showing);
  if (!settled) return undefined;
  const { code, kind } = settled;
  if (named.at || !profile.grading || kind === 'no-picture') return { code, kind, pattern, at: named.at ?? null };

  const where: VisualPrompt = { kind: 'place', ...showing, code, needsPlace: !isNeverAllowed(profile.grading, kind) };
  const placed = await (mayFail(settled) ? log.askHolding(where, { code, kind, pattern, at: null }) : ask(where));
  return placed.kind === 'pass' || placed.kind === 'fail' ? { code, kind, pattern, at: placed.at ?? null } : undefined;
}

import { singleOf } from '../../app/inspection/defects.ts';
import { placeAt } from '../../app/inspection/places.ts';
import type { Point } from '../../app/patterns/pattern.ts';
import type { Answer } from '../../app/prompts/prompt.ts';
import type { VisualPrompt } from '../../app/prompts/visual-prompts.ts';
import type { SimDefect } from './defects.ts';
import type { SimPanel } from './panel.ts';

/** As fractions of the panel: a dot is where it is, and a patch is thereabouts. */
const isAt = ({ kind, at }: SimDefect, place: Point | null | undefined) =>
  Boolean(place && Math.hypot(at.x - place.x, at.y - place.y) < (kind.endsWith('dot') ? 0.002 : 0.15));

/** What a careful operator answers, who marks each defect once and at its true place. */
export function judgeByEye(panel: SimPanel, prompt: VisualPrompt): Answer {
  const visible = panel.visibleDefects();
  switch (prompt.kind) {
    case 'defect': {
      const own = prompt.codes?.find((code) => visible.some((defect) => defect.code === code));
      return visible.length > 0 || prompt.planted
        ? { kind: 'defect', defect: own ?? prompt.codes?.[0] ?? '' }
        : { kind: 'pass' };
    }
    case 'visual': {
      if (prompt.planted)
        return {
          kind: 'defect',
          defect: prompt.planted.colour[0] ? 'bright-dot' : 'dark-dot',
          at: { x: prompt.planted.x, y: prompt.planted.y },
        };
      const { graded } = prompt;
      const isMarked = (defect: SimDefect) =>
        prompt.marks?.some(({ at, code }) => (code === 'no-picture' ? defect.kind === code : isAt(defect, at)));
      const next = visible.find((defect) => !graded || !isMarked(defect));
      if (!next) return { kind: 'pass' };
      return {
        kind: 'defect',
        defect: graded ? next.code : singleOf(next.code),
        ...(next.kind !== 'no-picture' && { at: placeAt(next.at) }),
      };
    }
    case 'another-defect': {
      const earlier = prompt.marks?.find(({ number }) => number === prompt.number)?.at;
      return { kind: panel.defects.some((one) => isAt(one, earlier) && isAt(one, prompt.cursor)) ? 'fail' : 'pass' };
    }
    case 'finding':
      return { kind: visible.some((defect) => isAt(defect, prompt.ring)) ? 'fail' : 'pass' };
    default:
      return { kind: 'pass' };
  }
}

import { isVisual } from '../prompts/fitting.ts';
import type { StationState } from './state.ts';

/** All that a pattern window draws: the pattern, and the marks of whichever of its panels is being looked at. */
export function patternView({ slots }: StationState, display: number) {
  const fed = slots.filter((slot) => slot.display === display);
  const [asked] = fed.flatMap(({ prompt, heldPrompt }) => prompt ?? heldPrompt ?? []);
  return { request: fed[0]?.patternRequest ?? null, prompt: asked && isVisual(asked) ? asked : null };
}

export type PatternView = ReturnType<typeof patternView>;

import type { Prompt } from './prompt.ts';

/** Assumed: the least in which a hand works a control of the tester, and an eye sees what it did. */
const CONTROL_MS = 700;
/** Assumed: the same, with the tester's own sequence in between. */
const SWITCH_MS = 1500;

/** Assumed: the least in which someone who expected the next pattern finds a ring on the panel, and looks into it. */
const LOOK_MS = 1000;

/** Assumed: two presses that are closer than this were meant as one. */
export const DOUBLE_PRESS_MS = 400;

/** A yes that comes sooner is a double press. The station has no other way to tell that the thing was not done. */
export function soonestYesMs(prompt: Prompt): number {
  switch (prompt.kind) {
    case 'switch-on':
    case 'switch-off':
    case 'check-cable':
    case 'cycle-patterns':
    case 'bare-box':
      return SWITCH_MS;
    case 'select-pattern':
    case 'set-option':
    case 'set-duty':
    case 'set-mode':
    case 'set-mode-back':
    case 'is-picture-right':
    case 'another-defect':
    case 'bad-picture':
    case 'is-locked':
    case 'is-lamp-lit':
      return CONTROL_MS;
    case 'bring-probe':
    case 'bring-camera':
    case 'finding':
    case 'is-light-steady':
      return LOOK_MS;
    case 'visual':
      // The press that made a mark must not, doubled, say that there is nothing else.
      return prompt.select ? CONTROL_MS : prompt.undoable ? DOUBLE_PRESS_MS : 0;
    default:
      return 0;
  }
}

/** Presses that follow a refused one this closely are a finger drumming on the key. */
export const DRUMMING_MS = 500;

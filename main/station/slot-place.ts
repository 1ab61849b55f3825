import { PatternLink, type DisplayHost } from '../../app/display/pattern-link.ts';
import { Prompts } from '../../app/prompts/prompts.ts';
import type { Slots } from '../../app/slots/slots.ts';
import type { Clock } from '../../app/time/clock.ts';
import { ScreenFrames } from '../camera/screen-frames.ts';

/** What of a slot outlasts a change of its devices, so that the ids of its patterns and frames never repeat. */
export interface SlotPlace {
  number: number;
  prompts: Prompts;
  patterns: PatternLink;
  frames: ScreenFrames;
  /** The simulated bench answers its own prompts. */
  simulatedOperator: boolean;
  onChange(): void;
}

export interface SlotOptions {
  clock: Clock;
  displayHost: DisplayHost;
  simulatedOperator?: boolean;
  /** In the place of `simulator.slots`. */
  simulatedSlots?: number;
}

export const placeFor = (
  number: number,
  { clock, displayHost, simulatedOperator = false }: SlotOptions,
  { attention }: Pick<Slots, 'attention'>,
  onChange: () => void,
): SlotPlace => ({
  ...{ number, simulatedOperator, onChange },
  prompts: new Prompts(onChange, clock, attention),
  patterns: new PatternLink((number > 1 && displayHost.ofSlot?.(number)) || displayHost, clock, onChange),
  frames: new ScreenFrames(onChange),
});

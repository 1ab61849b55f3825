import { entryOf } from '../files/schema-parts.ts';
import type { Pattern } from '../patterns/pattern.ts';
import { patternsOf, type Profile } from '../profiles/profile.ts';
import { Refusal, StationFault } from '../text/errors.ts';
import { sleepUntil, type Clock } from '../time/clock.ts';
import { describeSize, type Display, type DisplayMode } from './display.ts';

/** 59.94 Hz is 60 Hz. */
const REFRESH_TOLERANCE_HZ = 1;

export interface Shown {
  name: string;
  pattern: Pattern;
}

/**
 * For a pattern that the operator selects. `unasked`: the next prompt asks for it, or for any.
 * `again`: they have said that it shows, and the probe disagrees.
 */
export type Selection = 'unasked' | 'again';

/** Whatever puts a run's patterns on the panel. */
export interface PatternSource {
  readonly byHand: boolean;
  readonly shown: Shown | undefined;
  /** Resolves once the panel shows it steadily. */
  show(name: string, signal: AbortSignal, selection?: Selection): Promise<void>;
  /** Rejects if the last pattern has been lost since. */
  confirm(): Promise<void>;
}

export function findPattern(patterns: Record<string, Pattern>, name: string): Pattern {
  const pattern = entryOf(patterns, name);
  if (!pattern) throw new Refusal('pattern.unknown', { name, allowed: Object.keys(patterns).join(', ') });
  return pattern;
}

export const describeMode = ({ refreshHz, ...size }: DisplayMode) =>
  `${describeSize(size)}${refreshHz === undefined ? '' : ` ${refreshHz} Hz`}`;

const testModes = ({ video }: Profile) => video.modes.filter((mode) => mode.test);

export const takesMode = (profile: Profile, found: DisplayMode): boolean =>
  testModes(profile).some(
    ({ width, height, refreshHz }) =>
      width === found.width &&
      height === found.height &&
      Math.abs(refreshHz - (found.refreshHz ?? refreshHz)) <= REFRESH_TOLERANCE_HZ,
  );

function checkMode(profile: Profile, found: DisplayMode): void {
  if (takesMode(profile, found)) return;
  throw new StationFault('fault.display-mode', {
    found: describeMode(found),
    wanted: testModes(profile).map(describeMode).join(', '),
  });
}

/** The display as one panel sees it: patterns by name, in a video mode that the panel takes. */
export class Painter implements PatternSource {
  readonly byHand = false;
  shown: Shown | undefined;
  private steadyAt = 0;
  private readonly patterns: Record<string, Pattern>;

  constructor(
    private readonly display: Display,
    private readonly profile: Profile,
    private readonly clock: Clock,
    private readonly onChange: () => void,
    private readonly settleFrames = 0,
  ) {
    this.patterns = patternsOf(profile);
  }

  async paint(name: string, signal: AbortSignal): Promise<void> {
    const pattern = findPattern(this.patterns, name);
    signal.throwIfAborted();
    const mode = await this.display.show(pattern);
    checkMode(this.profile, mode);
    if (this.shown?.name !== name) this.steadyAt = this.clock.now() + this.settleMs(mode);
    this.shown = { name, pattern };
    this.onChange();
  }

  /** Paints, then waits until the panel shows it steadily. */
  async show(name: string, signal: AbortSignal): Promise<void> {
    await this.paint(name, signal);
    await sleepUntil(this.clock, this.steadyAt, signal);
  }

  async confirm(): Promise<void> {
    await this.display.confirm?.();
  }

  /** A paint is acknowledged some frames before it is on the glass. At an unknown rate, they are the slowest. */
  private settleMs(mode: DisplayMode): number {
    const hz = mode.refreshHz ?? Math.min(...testModes(this.profile).map(({ refreshHz }) => refreshHz));
    return Math.max(this.profile.video.settleMs.value, (1000 * this.settleFrames) / hz);
  }
}

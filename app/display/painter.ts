import { entryOf } from '../files/schema-parts.ts';
import { greyNamed, type Pattern } from '../patterns/pattern.ts';
import { patternsOf, type Profile } from '../profiles/profile.ts';
import { Refusal, StationFault } from '../text/errors.ts';
import { sleepUntil, type Clock } from '../time/clock.ts';
import { describeMode, isMode, type Display, type DisplayMode, type WantedMode } from './display.ts';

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
  /** Another slot may have painted since. */
  forget?(): void;
}

export function findPattern(patterns: Record<string, Pattern>, name: string): Pattern {
  const pattern = entryOf(patterns, name) ?? greyNamed(name);
  if (!pattern) throw new Refusal('pattern.unknown', { name, allowed: Object.keys(patterns).join(', ') });
  return pattern;
}

const testModes = ({ video }: Profile) => video.modes.filter((mode) => mode.test);

export const takesMode = (profile: Profile, found: DisplayMode): boolean =>
  testModes(profile).some((mode) => isMode(mode, found));

function checkMode(wanted: WantedMode[], found: DisplayMode): void {
  if (wanted.some((mode) => isMode(mode, found))) return;
  throw new StationFault('fault.display-mode', {
    found: describeMode(found),
    wanted: wanted.map(describeMode).join(', '),
  });
}

/** The display as one panel sees it: patterns by name, in a video mode that the panel takes. */
export class Painter implements PatternSource {
  readonly byHand = false;
  shown: Shown | undefined;
  /** As it was at the last paint. */
  found: DisplayMode | undefined;
  /** While a step tries another mode than the test modes. */
  wanted: WantedMode | undefined;
  private steadyAt = 0;
  private isStale = false;
  private readonly patterns: Record<string, Pattern>;

  constructor(
    readonly display: Display,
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
    const mode = (this.found = await this.display.show(pattern));
    checkMode(this.wanted ? [this.wanted] : testModes(this.profile), mode);
    if (this.isStale || this.shown?.name !== name) this.steadyAt = this.clock.now() + this.settleMs(mode);
    this.isStale = false;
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

  forget(): void {
    this.isStale = true;
  }

  /** A paint is acknowledged some frames before it is on the glass. At an unknown rate, they are the slowest. */
  private settleMs(mode: DisplayMode): number {
    const hz = mode.refreshHz ?? Math.min(...testModes(this.profile).map(({ refreshHz }) => refreshHz));
    return Math.max(this.profile.video.settleMs.value, (1000 * this.settleFrames) / hz);
  }
}

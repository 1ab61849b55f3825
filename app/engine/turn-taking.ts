import type { PatternSource } from '../display/painter.ts';
import type { Probe } from '../optics/probe.ts';
import type { StepSpec } from '../profiles/recipe.ts';
import { bringProbe } from '../steps/bring-probe.ts';
import type { StepContext } from '../steps/context.ts';
import { PERSON_MS } from '../steps/step-type.ts';
import { StationFault } from '../text/errors.ts';
import { within, type Clock } from '../time/clock.ts';
import type { Borrowed, SharedName, SharedPart } from './borrowed.ts';

/** Another slot's turn may hold a step with a person, or several. */
const LONGEST_TURN_MS = 3 * PERSON_MS;

class NoTurn extends StationFault {}

/** One run's turns at whatever its slot shares. With nothing shared, nothing here waits. */
export class TurnTaking {
  constructor(
    private readonly borrowed: Borrowed | undefined,
    private readonly painter: PatternSource,
    private readonly clock: Clock,
  ) {}

  async borrow(wanted: SharedName[], signal: AbortSignal, withinMs = LONGEST_TURN_MS): Promise<void> {
    const { borrowed, painter, clock } = this;
    if (!borrowed) return;
    const late = () => new NoTurn('fault.no-turn', { shared: borrowed.waitingFor ?? '' });
    await within(clock, withinMs, signal, late, async (waiting) => {
      if ((await borrowed.hold(wanted, waiting)).includes('display')) painter.forget?.();
    });
  }

  async tryFor(wanted: SharedName[], signal: AbortSignal, withinMs: number): Promise<boolean> {
    try {
      await this.borrow(wanted, signal, withinMs);
      return true;
    } catch (error) {
      if (error instanceof NoTurn) return false;
      throw error;
    }
  }

  giveBack(): void {
    this.borrowed?.giveBack();
  }

  borrowFor(spec: StepSpec, probe: Probe | undefined, hasCamera: boolean, signal: AbortSignal): Promise<void> {
    const wants = { display: true, probe: probe !== undefined, camera: hasCamera && spec.type === 'visual' };
    return this.borrow(
      (['display', 'probe', 'camera'] as const).filter((name) => wants[name]),
      signal,
    );
  }

  /** A probe or a camera that was last at another panel is carried over. */
  async bringOver(context: StepContext, probe: Probe | undefined): Promise<void> {
    const { run, profile, ask } = context;
    const bring = async (part: SharedPart | undefined, work: () => Promise<unknown>) => {
      if (!part || part.holder !== this.borrowed || part.placedFor === run.id) return;
      part.placedFor = undefined;
      await work();
      part.placedFor = run.id;
    };
    await bring(this.borrowed?.parts.camera, () => ask({ kind: 'bring-camera', slot: run.slot }));
    if (probe)
      await bring(this.borrowed?.parts.probe, () =>
        probe.prepare(profile.video.outputHz).then(() => bringProbe(context, probe)),
      );
  }
}

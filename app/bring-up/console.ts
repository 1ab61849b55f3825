import type { Painter } from '../display/painter.ts';
import { refuseOn } from '../gate/gate.ts';
import { interlocksClosed } from '../gate/rules.ts';
import { PoweredPanel } from '../power/powered-panel.ts';
import type { PowerSession } from '../power/session.ts';
import { patternsOf, type Profile } from '../profiles/profile.ts';
import type { Slot } from '../slots/slot.ts';
import { Abort, reasonOf, Refusal } from '../text/errors.ts';
import { ignore, untilAborted } from '../time/concurrency.ts';

/** A forgotten panel must not burn a still picture in. */
const IDLE_LIMIT_MS = 600_000;

/** An engineer's hands on a panel. It goes through the sequencer like any run, and records no run. */
export class EngineerConsole {
  private open: { session: PowerSession; painter: Painter; panel?: PoweredPanel } | undefined;
  private cancelIdle = ignore;

  constructor(private readonly slot: Slot) {}

  view() {
    if (!this.open) return null;
    const { session, painter, panel } = this.open;
    const live = !session.signal.aborted;
    return {
      live,
      ready: live && panel !== undefined,
      patterns: Object.keys(patternsOf(session.profile)),
      commands: Object.keys(session.profile.i2c.commands),
      shown: painter.shown ?? null,
      rails: live ? session.watch.readings : {},
      interruption: session.interruption === undefined ? null : reasonOf(session.interruption),
    };
  }

  async powerUp(profile: Profile): Promise<void> {
    refuseOn(interlocksClosed({ inputs: await this.slot.seat.look() }));
    const openSession = this.slot.prepare(profile, 'console');
    this.slot.requireOwnFixture().expect(profile);
    const { session, painter } = openSession();
    session.needsContact = false;
    const open: typeof this.open = { session, painter };
    this.open = open;
    this.touch(session);
    session.signal.addEventListener('abort', () => this.cancelIdle());
    try {
      await this.slot.borrowed.hold(['supply', 'display'], session.signal);
      await untilAborted(painter.paint('black', session.signal), session.signal);
      await session.up();
      open.panel = new PoweredPanel(session, session.signal);
    } catch (error) {
      session.trip(error);
      throw error;
    }
  }

  async powerDown(): Promise<void> {
    await this.open?.session.down();
  }

  async show(pattern: string): Promise<void> {
    const { painter, session } = this.powered();
    await painter.paint(pattern, session.signal).catch((error: unknown) => {
      // A panel must not stay on without its video.
      if (!(error instanceof Refusal)) session.trip(error);
      throw error;
    });
  }

  get panel(): PoweredPanel {
    return this.powered().panel;
  }

  private powered() {
    const { open } = this;
    if (!open?.panel || open.session.signal.aborted) throw new Refusal('console.unpowered');
    this.touch(open.session);
    return { ...open, panel: open.panel };
  }

  private touch(session: PowerSession): void {
    const { clock } = this.slot.parts;
    this.cancelIdle();
    this.cancelIdle = clock.at(clock.now() + IDLE_LIMIT_MS, () => session.trip(new Abort('abort.console-idle')));
  }
}

import { converterOf, isRail, logicRailOf, type Profile } from '../profiles/profile.ts';
import { rising } from '../profiles/sequence.ts';
import { backlightOutput, type EdgeMs, type Reading } from './fixture.ts';
import { scheduleFor, type Move } from './schedule.ts';
import type { Switchboard } from './switchboard.ts';
import type { TimedWindow } from './timed-window.ts';
import type { PowerWatch } from './watch.ts';

export interface PowerUp {
  board: Switchboard;
  profile: Profile;
  window: TimedWindow;
  signal: AbortSignal;
}

export interface Raise extends PowerUp {
  watch: PowerWatch;
  edgeMs: EdgeMs;
  /** When the rails were last measured low. */
  dischargedAt: number;
  /** Takes the logic's current on black. False leaves the panel's bus closed and its backlight off. */
  hasContact(reading: Reading): boolean;
  setModes(): Promise<void>;
  /** Throws once an interval has been broken, so that nothing more is switched on. */
  requireLawful(): void;
  fail(error: unknown): void;
}

async function serveWaits(
  { board, profile, dischargedAt, signal }: Raise,
  { waits }: Move,
  earlyMs = 0,
): Promise<void> {
  for (const { from, ms } of waits) {
    // A rail is off only once it has been measured so.
    const edge = !from.on && isRail(profile, from.signal) ? undefined : board.lastEdge(from);
    await board.waitAfter(edge ?? { after: dischargedAt }, ms - earlyMs, signal);
  }
  signal.throwIfAborted();
}

/** `leaders` go just ahead of it, in the same transfer. */
async function switchOn(up: Raise, move: Move, leaders: Move[] = []): Promise<void> {
  const { board, profile, window, watch, signal, requireLawful } = up;
  const moves = [...leaders, move];
  if (moves.some(({ opensWindow }) => opensWindow)) window.open();
  const stamps = await (move.signal === 'pwm'
    ? board.startPwm(converterOf(profile)?.duty.test ?? 0)
    : board.on(...moves.map((one) => (one.signal === 'backlight' ? backlightOutput(profile) : one.signal))));
  requireLawful();
  // The bus opens beside the other edges, and one of their maxima may be running.
  if (move.closesWindow && move.signal !== 'panelBus') window.close();
  // A rail is checked before anything more is driven into the panel.
  if (isRail(profile, move.signal)) await watch.checkRisen(move.signal, stamps, signal);
}

/** Reads the current on black, then opens the panel's bus. False if there is no contact. */
async function startPanel(up: Raise, startMs: number, bus: Move | undefined): Promise<boolean> {
  const { board, profile, signal } = up;
  await board.waitAfter(board.lastEdge(rising('video')), startMs, signal);
  if (!up.hasContact(await board.rail(logicRailOf(profile)).meter.measure())) return false;
  if (!bus) return true;
  await serveWaits(up, bus);
  await switchOn(up, bus);
  await up.setModes();
  return true;
}

/** This last look at the interlocks also lets the watch's transfers drain, so that none falls inside a maximum. */
async function lookBeforePower(up: Raise, first: Move): Promise<void> {
  const { board, window, watch, signal } = up;
  // It takes about this long, which the wait can cover.
  await serveWaits(up, first, 2 * board.fixture.transferMs());
  window.open();
  watch.unpoweredInputs = await watch.checkInterlocks();
  signal.throwIfAborted();
}

/** Takes the edges in order. The panel starts beside those that do not depend on it, so that their waits overlap. */
export async function raiseAll(up: Raise): Promise<void> {
  const { profile, window, edgeMs, signal, fail } = up;
  const { moves, startMs } = scheduleFor(profile, true, edgeMs);
  const bus = moves.find((move) => move.signal === 'panelBus');
  let starting: Promise<unknown> | undefined;
  const start = () => (starting = startPanel(up, startMs, bus).catch(fail));
  const leaders: Move[] = [];
  try {
    for (const move of moves) {
      if (move === bus) {
        void start();
        continue;
      }
      if (move.needsStart && starting && !(await starting)) break;
      if (move === moves[0]) await lookBeforePower(up, move);
      await serveWaits(up, move);
      if (move.leadsNext) leaders.push(move);
      else await switchOn(up, move, leaders.splice(0));
      if (move.signal === 'video' && !bus) void start();
    }
  } catch (error) {
    fail(error);
  }
  // A failure aborts the signal. Waiting keeps the start from switching anything on during the power-down.
  await starting;
  signal.throwIfAborted();
  window.close();
}

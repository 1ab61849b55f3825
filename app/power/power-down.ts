import { converterRailOf, type Profile } from '../profiles/profile.ts';
import { SIGNALS } from '../profiles/rails.ts';
import { falling, intervalsOf, rising, sameEdge } from '../profiles/sequence.ts';
import { sleep } from '../time/clock.ts';
import { ignore } from '../time/concurrency.ts';
import { edgeMsOn, signalOf, type Fixture } from './fixture.ts';
import { CONFIRM_GRACE_MS } from './off-check.ts';
import { scheduleFor, type Move } from './schedule.ts';
import type { Switchboard } from './switchboard.ts';
import type { TimedWindow } from './timed-window.ts';

export interface PowerDown {
  board: Switchboard;
  moves: Move[];
  window: TimedWindow;
  /** Once this aborts, the remaining waits are skipped. */
  hurry: AbortSignal;
  starveWatchdog(): void;
}

/** A converter whose power-up was cut short still gets a whole step between its last edge up and its first down. */
export function movesDown(profile: Profile, { rails }: Fixture): Move[] {
  const converter = ['pwm', converterRailOf(profile)];
  return scheduleFor(profile, false, edgeMsOn(rails, profile.model)).moves.map((move) => {
    if (!converter.includes(move.signal)) return move;
    const own = intervalsOf(profile.sequence).filter(({ to }) => sameEdge(to, falling(move.signal)));
    return { ...move, waits: [...move.waits, ...own.map(({ span }) => ({ from: rising(move.signal), ms: span.min }))] };
  });
}

/** Puts what `other` has and `order` lacks before whatever follows it there. */
const merge = (order: string[], other: string[]): string[] =>
  other.reduceRight((merged, signal, at) => {
    if (merged.includes(signal)) return merged;
    const followers = other.slice(at + 1).map((later) => merged.indexOf(later));
    return merged.toSpliced(Math.min(merged.length, ...followers), 0, signal);
  }, order);

/** After a crash, any of these panels may be on the fixture. The first one's order rules, with the longest waits of all. */
export function movesAfterCrash(profiles: readonly Profile[], fixture: Fixture, live: string[]): Move[] {
  const known = profiles.map((profile) => movesDown(profile, fixture));
  const orders = known.map((moves) => moves.map(({ signal }) => signal));
  const planned = [...orders, SIGNALS.toReversed()].reduce(merge, []);
  return [...new Set([...planned, ...live.map(signalOf)])].map((signal) => {
    const alike = known.flat().filter((move) => move.signal === signal);
    const opensWindow = alike.some((move) => move.opensWindow);
    return { signal, waits: alike.flatMap(({ waits }) => waits), opensWindow, closesWindow: false };
  });
}

/** Never throws, and tries every output whatever fails. */
export async function lowerAll({ board, moves, window, hurry, starveWatchdog }: PowerDown): Promise<void> {
  let leftToWatchdog = false;
  const lower = async (outputs: string[]): Promise<void> => {
    if (await board.off(outputs, hurry.aborted)) return;
    if (!leftToWatchdog) await leaveToWatchdog();
    if (outputs.length > 1) for (const output of outputs) await lower([output]);
  };
  const leaveToWatchdog = async () => {
    // Going on now would switch things off beneath a live signal. The watchdog keeps the order, so it goes first.
    leftToWatchdog = true;
    starveWatchdog();
    await sleep(board.clock, board.fixture.watchdogMs + CONFIRM_GRACE_MS, hurry).catch(ignore);
  };
  const liveAs = (signal: string) => [...board.live].filter((output) => signalOf(output) === signal);

  const leaders: string[] = [];
  for (const { signal, waits, opensWindow, closesWindow, leadsNext } of moves) {
    for (const { from, ms, sakeOf = signal } of waits)
      if (liveAs(sakeOf).length > 0) await board.waitAfter(board.lastEdge(from), ms, hurry).catch(ignore);
    if (opensWindow) window.open();
    leaders.push(...liveAs(signal));
    if (leadsNext) continue;
    await lower(leaders.splice(0));
    if (closesWindow) window.close();
  }
  window.close();
}

import { converterOf, type Profile } from '../profiles/profile.ts';
import { describe, reasonOf, StationFault } from '../text/errors.ts';
import { sleep } from '../time/clock.ts';
import { ignore } from '../time/concurrency.ts';
import { BACKLIGHT_OUTPUTS, PANEL_OUTPUTS, RAILS } from './fixture.ts';
import { RAIL_NAMES } from './rails.ts';
import { isBacklight, type Signal, type Switchboard } from './switchboard.ts';
import type { TimedWindow } from './timed-window.ts';

const POLL_MS = 5;
const CONFIRM_GRACE_MS = 250;

export interface DownWaits {
  converterStepMs: number;
  t6Ms: number;
  t3Ms: number;
  t8Ms: number;
}

/** The longest waits of the given panels: after a crash, any of them may be on the fixture. */
export function downWaits(profiles: readonly Profile[]): DownWaits {
  const longest = (wait: (profile: Profile) => number | undefined) =>
    Math.max(0, ...profiles.map((one) => wait(one) ?? 0));
  return {
    converterStepMs: longest((profile) => converterOf(profile)?.stepMs.min),
    t6Ms: longest(({ timing }) => timing.T6.min),
    t3Ms: longest(({ timing }) => timing.T3.min),
    t8Ms: longest(({ timing }) => timing.T8?.min),
  };
}

export interface PowerDown {
  board: Switchboard;
  waits: DownWaits;
  window: TimedWindow;
  /** Once this aborts, the remaining waits are skipped. */
  hurry: AbortSignal;
  starveWatchdog(): void;
}

/** Backlight, PWM, VBL, I2C, video, option pins, Vcc. Never throws, and tries every line whatever fails. */
export async function lowerAll({ board, waits, window, hurry, starveWatchdog }: PowerDown): Promise<void> {
  let leftToWatchdog = false;
  const lower = async (signal: Signal) => {
    if ((await board.off(signal, hurry.aborted)) || leftToWatchdog) return;
    // Going on now would switch things off beneath a live signal. The watchdog keeps the order, so it goes first.
    leftToWatchdog = true;
    starveWatchdog();
    await sleep(board.clock, board.fixture.watchdogMs + CONFIRM_GRACE_MS, hurry).catch(ignore);
  };
  const waitBefore = async (next: Signal, since: (signal: Signal) => boolean, ms: number) => {
    const edge = board.lastEdge(({ signal }) => since(signal));
    if (board.live.has(next)) await board.waitAfter(edge, ms, hurry).catch(ignore);
  };

  for (const line of BACKLIGHT_OUTPUTS) await lower(line);
  for (const next of ['pwm', 'vbl'] as const) {
    await waitBefore(next, (signal) => ['blon', 'pwm', 'vbl'].includes(signal), waits.converterStepMs);
    await lower(next);
  }
  await lower('panelBus');
  await waitBefore('video', isBacklight, waits.t6Ms);
  window.open();
  await lower('video');
  await lower('options');
  await waitBefore('vcc', (signal) => signal === 'video', waits.t3Ms);
  await waitBefore('vcc', (signal) => signal === 'options', waits.t8Ms);
  await lower('vcc');
  window.close();
}

export async function checkRailsLow({ fixture }: Switchboard): Promise<void> {
  for (const name of RAILS) {
    const volts = (await fixture[name]?.meter.volts()) ?? 0;
    if (!(volts < fixture.offBelowV))
      throw new StationFault('fault.still-live', { rail: RAIL_NAMES[name], volts: volts.toFixed(2) });
  }
}

async function checkOff(board: Switchboard): Promise<void> {
  const { fixture } = board;
  await checkRailsLow(board);
  const asserted = await fixture.io.attach();
  const stuck = [
    ...PANEL_OUTPUTS.filter((line) => asserted.includes(line)),
    ...((await fixture.pwm?.isOn()) ? ['pwm'] : []),
  ];
  if (stuck.length > 0) throw new StationFault('fault.still-on', { lines: stuck.join(', ') });
}

/** Resolves with what is wrong, or with undefined once both rails measure low and every line reads back off. */
async function awaitOff(board: Switchboard): Promise<unknown> {
  const { fixture, clock } = board;
  const deadline =
    clock.now() + 2 * Math.max(fixture.vcc.dischargeMs, fixture.vbl?.dischargeMs ?? 0) + CONFIRM_GRACE_MS;
  for (let prepared = false; ;) {
    const lastChance = clock.now() >= deadline;
    try {
      if (!prepared) {
        await fixture.io.set({ senseSupply: false });
        // A meter that has been reset, or never started, would read zero.
        for (const name of RAILS) await fixture[name]?.meter.attach();
        prepared = true;
      }
      await checkOff(board);
      return undefined;
    } catch (error) {
      if (lastChance) return error;
    }
    await sleep(clock, POLL_MS);
  }
}

export async function switchOffSupplies({ fixture }: Switchboard): Promise<void> {
  await Promise.allSettled([fixture.vbl?.supply.off(), fixture.vcc.supply.off()]);
}

export interface OffCheck {
  /** Why the panel may still be live. */
  unconfirmed?: string;
  /** What stayed on when it was switched off. Switching a supply on again would feed the next panel out of sequence. */
  switchFault?: string;
}

/** As `awaitOff`, with the supplies as the last resort. */
export async function confirmOff(board: Switchboard): Promise<OffCheck> {
  const first = await awaitOff(board);
  if (first === undefined) return {};
  await switchOffSupplies(board);
  const second = await awaitOff(board);
  const stuck = second === undefined || reasonOf(first).key === 'fault.still-live';
  return {
    ...(stuck && { switchFault: describe(first) }),
    ...(second !== undefined && { unconfirmed: describe(second) }),
  };
}

export function offFault({ unconfirmed, switchFault }: OffCheck): StationFault | undefined {
  if (unconfirmed !== undefined) return new StationFault('fault.off-unconfirmed', { detail: unconfirmed });
  return switchFault === undefined ? undefined : new StationFault('station.switch-fault', { detail: switchFault });
}

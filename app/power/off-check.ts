import { describe, reasonOf, StationFault } from '../text/errors.ts';
import { railLabel } from '../text/rail-label.ts';
import { sleep } from '../time/clock.ts';
import { isPanelOutput } from './fixture.ts';
import type { Switchboard } from './switchboard.ts';

const POLL_MS = 5;
export const CONFIRM_GRACE_MS = 250;

export async function checkRailsLow({ fixture }: Switchboard): Promise<void> {
  for (const [name, { meter }] of Object.entries(fixture.rails)) {
    const volts = await meter.volts();
    if (!(Math.abs(volts) < fixture.offBelowV))
      throw new StationFault('fault.still-live', { rail: railLabel(name), volts: volts.toFixed(2) });
  }
}

async function stillOn({ fixture, clock }: Switchboard): Promise<string[]> {
  const asserted = await fixture.io.attach((output) => isPanelOutput(output) || output === 'senseSupply');
  if (asserted.includes('senseSupply')) {
    await fixture.io.set({ senseSupply: false });
    // In between, the relay connects the meters to nothing, which reads as off.
    await sleep(clock, fixture.senseSettleMs);
  }
  return [...asserted.filter(isPanelOutput), ...((await fixture.pwm?.isOn()) ? ['pwm'] : [])];
}

/** Resolves with what is wrong, or with undefined once every rail measures low and every output reads back off. */
async function awaitOff(board: Switchboard): Promise<unknown> {
  const { fixture, clock } = board;
  const rails = Object.values(fixture.rails);
  const deadline = clock.now() + 2 * Math.max(...rails.map(({ dischargeMs }) => dischargeMs)) + CONFIRM_GRACE_MS;
  for (;;) {
    const lastChance = clock.now() >= deadline;
    try {
      // First, as the rails need the time to discharge.
      const stuck = await stillOn(board);
      // A meter that has never been started may read zero.
      if (!board.metersAttached) await board.attachMeters();
      await checkRailsLow(board);
      if (stuck.length > 0) throw new StationFault('fault.still-on', { lines: stuck.join(', ') });
      return undefined;
    } catch (error) {
      if (lastChance) return error;
    }
    await sleep(clock, POLL_MS);
  }
}

export async function switchOffSupplies({ fixture }: Switchboard): Promise<void> {
  await Promise.allSettled(
    Object.values(fixture.rails)
      .reverse()
      .map(({ supply }) => supply.off()),
  );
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

// Everything that can be done before the panel sees a volt.
import { converterOf } from '../profiles/profile.ts';
import { StationFault } from '../text/errors.ts';
import { railLabel } from '../text/rail-label.ts';
import { sleep } from '../time/clock.ts';
import { allToTheEnd } from '../time/concurrency.ts';
import type { OutputChanges } from './fixture.ts';
import { checkRailsLow } from './off-check.ts';
import type { PowerUp } from './power-up.ts';
import { ampsText, supplySetting, type RailDemand } from './rails.ts';
import type { Switchboard } from './switchboard.ts';

/** A meter that shows a current through an open switch would show that same one for any panel. */
async function checkMeters(board: Switchboard, demands: RailDemand[]): Promise<void> {
  for (const { rail, idleA } of demands) {
    const amps = await board.rail(rail).meter.amps();
    if (Math.abs(amps) > idleA)
      throw new StationFault('fault.meter-stuck', { rail: railLabel(rail), amps: ampsText(amps) });
  }
}

/** Measures each rail on both sides of its open switch. */
async function checkSupplies(board: Switchboard, demands: RailDemand[], signal: AbortSignal): Promise<void> {
  await checkRailsLow(board);
  await board.fixture.io.set({ senseSupply: true });
  await sleep(board.clock, 2 * Math.max(...demands.map(({ rail }) => board.rail(rail).meter.lagMs)), signal);
  for (const { rail, volts } of demands) {
    const found = await board.rail(rail).meter.volts();
    if (found >= volts.min && found <= volts.max) continue;
    throw new StationFault('fault.supply', {
      rail: railLabel(rail),
      volts: found.toFixed(2),
      min: volts.min,
      max: volts.max,
    });
  }
  await board.fixture.io.set({ senseSupply: false });
}

export async function prepareFixture(
  { board, profile, signal }: PowerUp,
  demands: RailDemand[],
  optionLevels: OutputChanges,
): Promise<void> {
  const converter = converterOf(profile);
  await board.fixture.io.set(optionLevels);
  if (converter) await board.pwm().prepare(converter.pwmHz);
  for (const { rail } of demands) await board.rail(rail).meter.attach();
  signal.throwIfAborted();
  await allToTheEnd(demands.map((demand) => board.rail(demand.rail).supply.prepare(supplySetting(demand))));
  await checkSupplies(board, demands, signal);
  await checkMeters(board, demands);
}

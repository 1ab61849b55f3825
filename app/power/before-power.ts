// Everything that can be done before the panel sees a volt.
import { entryOf } from '../files/schema-parts.ts';
import { converterOf, type Profile } from '../profiles/profile.ts';
import type { Interval } from '../profiles/sequence.ts';
import { StationFault } from '../text/errors.ts';
import { railLabel } from '../text/rail-label.ts';
import { sleep } from '../time/clock.ts';
import { allToTheEnd } from '../time/concurrency.ts';
import type { End } from './conditions.ts';
import { edgeMsOn, type EdgeMs, type Fixture, type OutputChanges } from './fixture.ts';
import { checkRailsLow } from './off-check.ts';
import type { PowerUp } from './power-up.ts';
import { ampsText, supplySetting, type RailDemand } from './rails.ts';
import { conflictsIn } from './schedule.ts';
import type { Switchboard } from './switchboard.ts';

/** A meter that shows a current through an open switch would show that same one for any panel. */
async function checkMeters(board: Switchboard, demands: RailDemand[]): Promise<void> {
  for (const { rail, idleA } of demands) {
    const amps = await board.rail(rail).meter.amps();
    if (Math.abs(amps) > idleA)
      throw new StationFault('fault.meter-stuck', { rail: railLabel(rail), amps: ampsText(amps) });
  }
}

async function senseSupplies(
  { fixture, clock }: Switchboard,
  senseSupply: boolean,
  signal: AbortSignal,
): Promise<void> {
  await fixture.io.set({ senseSupply });
  const lagMs = Math.max(...Object.values(fixture.rails).map(({ meter }) => meter.lagMs));
  await sleep(clock, fixture.senseSettleMs + 2 * lagMs, signal);
}

/** Measures each rail on the supply's side of its open switch. */
async function checkSupplies(board: Switchboard, demands: RailDemand[], signal: AbortSignal): Promise<void> {
  await senseSupplies(board, true, signal);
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
  await senseSupplies(board, false, signal);
}

/** The wrong harness destroys a panel, and its label may have been scanned from another. */
async function checkHarness({ fixture }: Switchboard, { model }: Profile): Promise<void> {
  if (!fixture.harnesses) return;
  const code = await fixture.io.harnessCode();
  const served = entryOf(fixture.harnesses, String(code));
  if (!served) throw new StationFault('fault.unknown-harness', { code, model });
  if (!served.includes(model)) throw new StationFault('fault.wrong-harness', { found: served.join(', '), model });
}

/** Transfers may be this much slower than those just timed. */
const SLOWER_BY = 1.1;

/** The maxima that transfers of this length would break. */
export const tooSlowFor = (profile: Profile, edgeMs: EdgeMs, transferMs: number): Interval[] =>
  conflictsIn(profile, edgeMs, SLOWER_BY * transferMs);

/** With fewer to a period of the watchdog, a round of the watch beside a step's readings can starve it. */
const LEAST_TRANSFERS_PER_WATCHDOG = 24;

export const tooSlowToWatch = ({ watchdogMs }: Fixture, transferMs: number): boolean =>
  LEAST_TRANSFERS_PER_WATCHDOG * transferMs > watchdogMs;

/** By the pace of the transfers that have just been made, as a slow PC must not find out on a panel. */
function checkPace({ fixture }: Switchboard, profile: Profile): void {
  const transferMs = fixture.transferMs();
  for (const { name, span } of tooSlowFor(profile, edgeMsOn(fixture.rails, profile.model), transferMs))
    throw new StationFault('fault.too-slow', { ms: transferMs.toFixed(1), measurement: name, max: span.max ?? NaN });
  if (tooSlowToWatch(fixture, transferMs))
    throw new StationFault('fault.too-slow-to-watch', { ms: transferMs.toFixed(1) });
}

const BOUND_AT = { low: 'min', high: 'max' } as const;

export interface FixtureSettings {
  optionLevels: OutputChanges;
  /** By rail, where it is not the typical voltage. */
  volts: Record<string, number>;
  pwmEnd: End | undefined;
}

/** Gives the PWM's frequency, if the panel takes one. */
export async function prepareFixture(
  { board, profile, signal }: PowerUp,
  demands: RailDemand[],
  { optionLevels, volts, pwmEnd }: FixtureSettings,
): Promise<number | undefined> {
  const range = converterOf(profile)?.pwmHz;
  let pwmHz: number | undefined;
  const prepareChips = async () => {
    await board.fixture.io.set(optionLevels);
    if (range) pwmHz = await board.pwm().prepare({ ...range, typ: range[pwmEnd ? BOUND_AT[pwmEnd] : 'typ'] });
    await board.attachMeters();
  };
  signal.throwIfAborted();
  // The supplies are not on the fixture's bus, so neither waits for the other.
  await allToTheEnd([
    prepareChips(),
    ...demands.map((demand) => board.rail(demand.rail).supply.prepare(supplySetting(demand, volts[demand.rail]))),
  ]);
  signal.throwIfAborted();
  await checkSupplies(board, demands, signal);
  await checkMeters(board, demands);
  // Last, as it also shows that the sense switch is back, and leaves each meter ready to read its volts.
  await checkRailsLow(board);
  await checkHarness(board, profile);
  checkPace(board, profile);
  return pwmHz;
}

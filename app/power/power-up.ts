import { converterOf, type Profile } from '../profiles/profile.ts';
import { StationFault } from '../text/errors.ts';
import { sleep } from '../time/clock.ts';
import { fullRiseMs, type OutputChanges, type PanelOutput, type Reading } from './fixture.ts';
import { RAIL_NAMES, supplySetting, type RailDemand } from './rails.ts';
import type { Edge, Switchboard } from './switchboard.ts';
import type { TimedWindow } from './timed-window.ts';
import type { PowerWatch } from './watch.ts';
import { checkRailsLow } from './power-down.ts';

export interface PowerUp {
  board: Switchboard;
  profile: Profile;
  window: TimedWindow;
  signal: AbortSignal;
}

export const backlightOutput = ({ backlight }: Profile): PanelOutput =>
  (({ converter: 'blon', 'light-box': 'lightBox', inverter: 'inverter' }) as const)[backlight.kind];

/** Far above an INA226's offset on any shunt that fits a panel. */
const MOST_IDLE_A = 0.05;

/** A meter that shows a current through an open switch would show that same one for any panel. */
async function checkMeters({ board }: PowerUp, demands: RailDemand[]): Promise<void> {
  for (const { rail } of demands) {
    const amps = await board.rail(rail).meter.amps();
    if (Math.abs(amps) > MOST_IDLE_A)
      throw new StationFault('fault.meter-stuck', { rail: RAIL_NAMES[rail], amps: amps.toFixed(2) });
  }
}

/** Measures each rail on both sides of its open switch. */
async function checkSupplies({ board, signal }: PowerUp, demands: RailDemand[]): Promise<void> {
  await checkRailsLow(board);
  await board.fixture.io.set({ senseSupply: true });
  await sleep(board.clock, 2 * board.fixture.vcc.meter.lagMs, signal);
  for (const { rail, volts } of demands) {
    const found = await board.rail(rail).meter.volts();
    if (found >= volts.min && found <= volts.max) continue;
    throw new StationFault('fault.supply', {
      rail: RAIL_NAMES[rail],
      volts: found.toFixed(2),
      min: volts.min,
      max: volts.max,
    });
  }
  await board.fixture.io.set({ senseSupply: false });
}

/** Everything that can be done before the panel sees a volt. */
export async function prepareFixture(up: PowerUp, demands: RailDemand[], optionLevels: OutputChanges): Promise<void> {
  const { board, profile, signal } = up;
  const converter = converterOf(profile);
  await board.fixture.io.set(optionLevels);
  if (converter) await board.pwm().prepare(converter.pwmHz.typ);
  for (const { rail } of demands) await board.rail(rail).meter.attach();
  signal.throwIfAborted();
  const supplies = await Promise.allSettled(
    demands.map((demand) => board.rail(demand.rail).supply.prepare(supplySetting(demand))),
  );
  for (const supply of supplies) if (supply.status === 'rejected') throw supply.reason;
  await checkSupplies(up, demands);
  await checkMeters(up, demands);
}

/** Vcc, option pins, video. Vcc is checked before any signal is driven into the panel. */
export async function raiseLogic({ board, profile, window, signal }: PowerUp, watch: PowerWatch): Promise<Edge> {
  const { vcc } = board.fixture;
  const { T2, T7 } = profile.timing;
  // This last look at the interlocks also lets the watch's transfers drain, so that none falls inside T2.
  window.open();
  watch.unpoweredInputs = await watch.checkInterlocks();
  signal.throwIfAborted();
  window.open();
  const closed = await board.on('vcc');
  await board.waitAfter(closed, fullRiseMs(vcc) + vcc.meter.lagMs, signal);
  await watch.checkRails();
  if (Object.keys(profile.optionPins).length > 0) {
    await board.waitAfter(closed, fullRiseMs(vcc) + (T7?.min ?? 0), signal);
    await board.on('options');
  }
  await board.waitAfter(closed, fullRiseMs(vcc) + T2.min, signal);
  const video = await board.on('video');
  window.close();
  return video;
}

async function raiseConverter({ board, profile, signal }: PowerUp): Promise<void> {
  const converter = converterOf(profile);
  if (!converter) return;
  const stepMs = converter.stepMs.min;
  await board.waitAfter(
    board.lastEdge((edge) => edge.signal === 'vbl'),
    stepMs,
    signal,
  );
  const vbl = await board.on('vbl');
  await board.waitAfter(vbl, fullRiseMs(board.fixture.vbl) + stepMs, signal);
  const pwm = await board.startPwm(converter.duty.test);
  await board.waitAfter(pwm, stepMs, signal);
}

/** On black, and late enough for the panel to have started: half way through T5, which is being waited out anyway. */
export async function readStartCurrent({ board, profile, signal }: PowerUp, video: Edge): Promise<Reading> {
  await board.waitAfter(video, Math.max(profile.video.settleMs.value, profile.timing.T5.min / 2), signal);
  return board.rail('vcc').meter.measure();
}

export interface LightUp {
  /** False leaves the panel's I2C bus closed and its backlight off. */
  hasContact(): Promise<boolean>;
  setModes(): Promise<void>;
  fail(error: unknown): void;
}

/** The converter, the panel's I2C bus and T5 do not depend on each other, so their waits overlap. */
export async function raiseBacklight(up: PowerUp, video: Edge, { hasContact, setModes, fail }: LightUp): Promise<void> {
  const { board, profile, signal } = up;
  const { T5, T13 } = profile.timing;
  const openPanelBus = async () => {
    if (!(await hasContact())) return;
    await board.waitAfter(video, T13?.min ?? 0, signal);
    await board.on('panelBus');
    await setModes();
  };
  // A failing branch aborts the signal. Waiting for the other keeps it from switching anything on during power-down.
  await Promise.all([raiseConverter(up).catch(fail), openPanelBus().catch(fail)]);
  if (!board.steady.has('panelBus')) return signal.throwIfAborted();
  await board.waitAfter(video, T5.min, signal);
  await board.on(backlightOutput(profile));
}

import { DARK_BELOW_LV, type Probe } from '../optics/probe.ts';
import { StationFault } from '../text/errors.ts';
import { fixtureOf, type StepContext } from './context.ts';
import { requireLight } from './light.ts';

const TRIES = 3;
/** Of white. Room light and afterglow are far below this, and another lit panel does not change at all. */
const MOST_IN_DARK = 0.2;

/** Only this panel goes dark, and comes back, just when its own backlight does. */
async function seesThisPanel(context: StepContext, probe: Probe): Promise<{ here: boolean; lv: number }> {
  const { lv } = await probe.light();
  if (!(lv >= DARK_BELOW_LV)) return { here: false, lv };
  const dark = await fixtureOf(context).whileDark(() => probe.light());
  await context.panel.backlightSettled();
  const again = await probe.light();
  return { here: dark.lv < MOST_IN_DARK * Math.min(lv, again.lv), lv };
}

/** A shared probe that has stayed on another slot's panel would pass this one by that one's light. */
export async function bringProbe(context: StepContext, probe: Probe): Promise<void> {
  await context.show('white');
  await context.panel.backlightSettled();
  for (let tries = 1; ; tries++) {
    await context.ask({ kind: 'bring-probe', slot: context.run.slot, ...(tries > 1 && { again: true }) });
    const { here, lv } = await seesThisPanel(context, probe);
    if (here) return;
    if (tries < TRIES) continue;
    await requireLight(context, lv);
    throw new StationFault('fault.probe-elsewhere', { slot: context.run.slot });
  }
}

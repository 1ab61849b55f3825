// Whether there is a picture at all: by the probe, or else by the operator's eye.
import { judge, MUST_BE_TRUE } from '../limits/measurement.ts';
import { couldShow } from '../optics/could-show.ts';
import { DARK_BELOW_LV } from '../optics/probe.ts';
import { PanelFault, StationFault } from '../text/errors.ts';
import type { StepContext } from './context.ts';
import { readLight, requireLight } from './light.ts';

async function byEye({ show, ask }: StepContext): Promise<boolean> {
  await show('checkerboard');
  return (await ask({ kind: 'is-picture-right' })).kind === 'pass';
}

/** A lit panel that has lost its video may hold its last frame, or show colours of its own. */
async function byProbe(context: StepContext): Promise<boolean> {
  const white = await readLight(context, 'white');
  try {
    await requireLight(context, white.lv);
  } catch (error) {
    if (error instanceof PanelFault) return false;
    throw error;
  }
  const [black, red] = [await readLight(context, 'black'), await readLight(context, 'red')];
  const follows = couldShow('white', white) && couldShow('black', black, white.lv) && couldShow('red', red);
  if (follows && red.lv >= DARK_BELOW_LV) return true;
  if (await byEye(context)) throw new StationFault('fault.probe-off-picture');
  return false;
}

const hasPicture = (context: StepContext) => (context.tools.probe ? byProbe(context) : byEye(context));

export async function recordPicture(context: StepContext, name: string): Promise<boolean> {
  const seen = await hasPicture(context);
  context.record({ ...judge(name, Number(seen), MUST_BE_TRUE), note: context.tools.probe ? 'probe' : 'by-eye' });
  return seen;
}

/** So that a panel that has failed already does not look like a fault of an instrument. */
export async function requirePicture(context: StepContext): Promise<void> {
  if (!(await hasPicture(context))) throw new PanelFault('panel.no-picture');
}

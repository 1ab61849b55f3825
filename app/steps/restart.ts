// Steps that try the panel another way start it afresh, as no sheet lets a supply, a pin or a rate move under power.
import type { ModeChanger } from '../display/mode-changer.ts';
import type { WantedMode } from '../display/display.ts';
import { entryOf } from '../files/schema-parts.ts';
import type { Conditions } from '../power/conditions.ts';
import type { OutputChanges } from '../power/fixture.ts';
import type { PanelAccess } from '../power/panel-access.ts';
import type { Profile } from '../profiles/profile.ts';
import { fixtureOf, modesOf, type StepContext } from './context.ts';

export const isUsual = ({ fixture }: PanelAccess, modes: ModeChanger | undefined): boolean =>
  !modes?.isChanged && Object.keys(fixture?.conditions ?? {}).length === 0;

/** The panel starts on black, in a mode that has just been checked. */
export async function restart(context: StepContext, whileOff: () => Conditions | Promise<Conditions>): Promise<void> {
  await fixtureOf(context).restart(async () => {
    const conditions = await whileOff();
    await context.show('black');
    return conditions;
  });
  await context.panel.backlightSettled();
}

/** With the panel off. False if neither the station nor the operator can. */
export const changeMode = (context: StepContext, wanted: WantedMode): Promise<boolean> =>
  modesOf(context).change(
    wanted,
    'black',
    async ({ width, height, refreshHz }, found) =>
      (await context.ask({ kind: 'set-mode', mode: { width, height, refreshHz }, found })).kind === 'pass',
    context.signal,
  );

/** With the panel off. */
export async function changeModeBack(context: StepContext): Promise<Conditions> {
  await context.modes?.changeBack(
    (mode, found) => context.ask({ kind: 'set-mode-back', mode, found }).then(() => true),
    context.signal,
  );
  return {};
}

export async function restartAsUsual(context: StepContext): Promise<void> {
  if (!isUsual(context.panel, context.modes)) await restart(context, () => changeModeBack(context));
}

export function withPin({ optionPins }: Profile, pin: string, high: boolean): OutputChanges {
  const output = entryOf(optionPins, pin)?.line;
  return output ? { [output]: high } : {};
}

import { entryOf } from '../files/schema-parts.ts';
import { DARK_BELOW_LV, type Light } from './probe.ts';

/** Wide enough for any panel, good or bad, and narrow enough to tell one pattern from the next. */
const LOOKS: Record<string, (light: Light, whiteLv: number) => boolean> = {
  white: ({ x, y }) => x > 0.2 && x < 0.45 && y > 0.2 && y < 0.46,
  red: ({ x }) => x >= 0.45,
  green: ({ y }) => y >= 0.46,
  blue: ({ y }) => y <= 0.2,
  black: ({ lv }, whiteLv) => !(lv > whiteLv / 10),
};

/** Whether a reading can be of this pattern at all. Darkness is left to the question of whether there is a picture. */
export const couldShow = (pattern: string, light: Light, whiteLv = Infinity): boolean =>
  !(light.lv >= DARK_BELOW_LV) || (entryOf(LOOKS, pattern)?.(light, whiteLv) ?? true);

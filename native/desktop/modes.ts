// Sets a display's mode, where the desktop has a tool for that: xrandr, on X11.
import type { Bounds } from '../../app/display/choose-display.ts';
import { isMode, type WantedMode } from '../../app/display/display.ts';
import { outputOf } from './ask.ts';

export const desktopSetsModes = (): boolean =>
  process.platform === 'linux' && Boolean(process.env.DISPLAY) && !process.env.WAYLAND_DISPLAY;

/** From `xrandr --verbose`: the arguments that put the one output at this place into the mode. */
export function xrandrArgumentsFor(listing: string, { width, height, x, y }: Bounds, wanted: WantedMode) {
  const outputs = listing
    .split(/\n(?=\S)/)
    .filter((text) => text.split('\n')[0]?.includes(` ${width}x${height}+${x}+${y} `));
  const [output = ''] = outputs;
  const offered = [
    ...output.matchAll(/^ {2}\S+ \((0x[\da-f]+)\)(.*)\n +h: width +(\d+).*\n +v: height +(\d+).* clock +([\d.]+)Hz/gm),
  ]
    .filter(([, , flags = '']) => !/Interlace|DoubleScan/.test(flags))
    .map(([, id = '', , across, down, hz]) => ({
      id,
      width: Number(across),
      height: Number(down),
      refreshHz: Number(hz),
    }));
  const offBy = ({ refreshHz }: { refreshHz: number }) => Math.abs(refreshHz - wanted.refreshHz);
  const [best] = offered.filter((mode) => isMode(wanted, mode)).sort((a, b) => offBy(a) - offBy(b));
  return best && outputs.length === 1 ? ['--output', output.split(' ')[0] ?? '', '--mode', best.id] : undefined;
}

/** False where the desktop cannot be asked, or the display does not offer the mode. */
export async function setDesktopMode(area: Bounds, wanted: WantedMode): Promise<boolean> {
  if (!desktopSetsModes()) return false;
  const args = xrandrArgumentsFor((await outputOf('xrandr', '--current', '--verbose')) ?? '', area, wanted);
  return args !== undefined && (await outputOf('xrandr', ...args)) !== undefined;
}

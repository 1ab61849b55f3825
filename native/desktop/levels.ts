// What the desktop does to a picture after the window has painted it, as far as the desktop tells.
import type { Size } from '../../app/patterns/pattern.ts';
import { outputOf } from './ask.ts';

/** A browser does not know where its window is. */
export type Area = Size & { x?: number; y?: number };

const NIGHT_LIGHT = 'windows.data.bluelightreduction.bluelightreductionstate';
const NIGHT_LIGHT_KEY = `HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\CloudStore\\Store\\DefaultAccount\\Current\\default$${NIGHT_LIGHT}\\${NIGHT_LIGHT}`;

/** The format is undocumented. Public tools agree that its inner record starts with this field only while it is on. */
export const troublesInRegistry = (listing: string): string[] =>
  /REG_BINARY\s+43420100\w*?434201001000/i.test(listing) ? ['Night light is on'] : [];

function troublesOfOutput(text: string): string[] {
  const property = (name: string) => new RegExp(`^\\t${name}:\\s*(.*)$`, 'im').exec(text)?.[1]?.trim() ?? '';
  const isUnity = (figures: string) => figures.split(':').every((figure) => !figure || Number(figure) === 1);
  const matrix = /^\tTransform:((\s+-?[\d.]+){9})/m.exec(text)?.[1]?.trim().split(/\s+/).map(Number);
  // A driver without a gamma table reports no brightness.
  const hasTable = Number(property('Brightness')) > 0;
  const troubles = {
    [`Its gamma is ${property('Gamma')} at brightness ${property('Brightness')}, as under a night light or a colour profile`]:
      hasTable && !(isUnity(property('Gamma')) && isUnity(property('Brightness'))),
    'It is scaled': matrix?.some((figure, at) => figure !== Number(at % 4 === 0)),
    'It is rotated or mirrored': !/\) normal \(/.test(text.split('\n')[0] ?? ''),
    'It sends limited range': /^Limited/i.test(property('Broadcast RGB')),
    'It is dithered': /^on/i.test(property('dither') || property('dithering mode')),
    'It has borders': /^on/i.test(property('underscan')),
  };
  return Object.keys(troubles).filter((trouble) => troubles[trouble]);
}

/** From `xrandr --verbose`. Where several outputs could be the panel's, one that is in order is taken to be it. */
export function troublesInXrandr(listing: string, { width, height, x, y }: Area): string[] | undefined {
  const geometry = ` ${width}x${height}+${x === undefined ? '' : `${x}+${y} `}`;
  const outputs = listing.split(/\n(?=\S)/).filter((text) => text.split('\n')[0]?.includes(geometry));
  return outputs.map(troublesOfOutput).sort((a, b) => a.length - b.length)[0];
}

/** Undefined where the desktop cannot be asked. */
export async function levelTroubles(area: Area): Promise<string[] | undefined> {
  if (process.platform === 'win32') {
    // The key is absent until night light has been used.
    return troublesInRegistry((await outputOf('reg.exe', 'query', NIGHT_LIGHT_KEY, '/v', 'Data')) ?? '');
  }
  // A Wayland compositor keeps its own gamma and scaling from X11 programs.
  if (!process.env.DISPLAY || process.env.WAYLAND_DISPLAY) return undefined;
  return troublesInXrandr((await outputOf('xrandr', '--current', '--verbose')) ?? '', area);
}

import type { Command } from 'commander';
import fs from 'node:fs';
import { entryOf } from '../../app/files/schema-parts.ts';
import type { Rgb, Size } from '../../app/patterns/pattern.ts';
import { findProfile } from '../../app/profiles/catalogue.ts';
import { patternsOf, plainColoursOf, type Profile } from '../../app/profiles/profile.ts';
import { describe, Refusal } from '../../app/text/errors.ts';
import type { Inspected } from '../../app/vision/findings.ts';
import { inspectPicture } from '../../app/vision/inspect.ts';
import { checkPictureBytes, decodePicture } from '../pictures/decode.ts';
import { loadSettings } from '../settings/load-settings.ts';
import { act, folderFor, table } from './command.ts';

const SHAPE_TOLERANCE = 0.03;

function colourOf(profile: Profile, name: string): Rgb {
  const colours = plainColoursOf(profile);
  const colour = entryOf(colours, name);
  if (colour) return colour;
  const allowed = Object.keys(colours).join(', ');
  throw new Refusal(entryOf(patternsOf(profile), name) ? 'picture.not-solid' : 'pattern.unknown', { name, allowed });
}

function read(file: string): Uint8Array {
  try {
    const stats = fs.statSync(file);
    // A device or a pipe has no size to check, and may never end.
    if (!stats.isFile()) throw new Error('it is not a file');
    checkPictureBytes(file, stats.size);
    return fs.readFileSync(file);
  } catch (error) {
    throw error instanceof Refusal ? error : new Refusal('file.unreadable', { file, detail: describe(error) });
  }
}

const sameShape = (a: Size, b: Size) => Math.abs(a.width / a.height / (b.width / b.height) - 1) <= SHAPE_TOLERANCE;

function inWords({ findings, edges }: Inspected): string {
  const rows = findings.map(({ kind, x, y, width, height, contrastPercent }) => [
    kind,
    ...[x, y, width, height].map((fraction) => fraction.toFixed(4)),
    `${contrastPercent} %`,
  ]);
  const list = rows.length ? table([['kind', 'x', 'y', 'width', 'height', 'contrast'], ...rows]) : 'No defects found.';
  return edges ? list : `${list}\nNo edge of the panel shows, so the whole picture was taken for it.`;
}

export function addInspect(program: Command): void {
  const command = program
    .command('inspect <image>')
    .description('find lines, dots, mura and light leaks in a PNG or JPEG photograph of a panel')
    .requiredOption('--model <model>', 'the panel’s model')
    .requiredOption('--pattern <pattern>', 'the solid pattern that it shows, such as white, grey or black');
  act<{ model: string; pattern: string }>(command, async (flags, file = '') => {
    const profile = findProfile(loadSettings(folderFor(flags)).profiles, flags.model);
    const colour = colourOf(profile, flags.pattern);
    const { native } = profile.video;
    const picture = await decodePicture(file, read(file));
    const inspection = inspectPicture(picture, { colour, native });
    if (inspection.problem) throw new Refusal(`picture.${inspection.problem}`);
    const { findings, corners, edges, level } = inspection;
    // An even field of another shape may be a part of the panel, or a wall.
    if (!edges && !findings.length && !sameShape(picture, native)) throw new Refusal('picture.no-panel');
    const size = { width: picture.width, height: picture.height };
    return {
      json: { findings, corners, edges, level, picture: size, model: profile.model, pattern: flags.pattern },
      text: inWords(inspection),
    };
  });
}

import { z } from 'zod';
import { DISPOSITIONS } from '../inspection/disposition.ts';
import { SQUARES } from '../inspection/places.ts';
import { aimAt, obey } from '../line/commands.ts';
import { placeSchema } from '../prompts/prompt.ts';
import { filesOf } from '../runs/kept.ts';
import { Refusal } from '../text/errors.ts';
import { call, passive, slot, slotNamed, text } from './call.ts';

const step = z.number().min(-1).max(1);
const side = z.int().min(1).max(16_384);
/** A frame comes in pieces, so that no one message holds up the thread that watches the panel. */
const MAX_PIECE_LENGTH = 2_000_000;

const aim = z.union([
  z.strictObject({ to: placeSchema }),
  z.strictObject({ by: z.strictObject({ x: step, y: step }) }),
  z.strictObject({ square: z.enum(SQUARES) }),
]);

/** Pictures cross as base64, and null is none. */
export const inspectionCalls = {
  aim: call('operator', { id: z.int(), aim }, ({ slots }, { id, aim }) => aimAt(slots.current.prompts, id, aim)),
  /** The fail key, pressed where the screen had no question for it. */
  'report-defect': call('operator', { slot }, (services, { slot }) =>
    obey(services.router, 'fail', slotNamed(services, slot)),
  ),
  /** For the failed panel whose verdict is showing. */
  dispose: call('operator', { disposition: z.enum(DISPOSITIONS), slot }, (services, { disposition, slot }) =>
    obey(services.router, disposition, slotNamed(services, slot)),
  ),
  'defect.sample': passive(call('operator', { code: text }, ({ pictures }, { code }) => pictures.sample(code))),
  'camera.view': passive(call('operator', {}, ({ pictures }) => pictures.cameraView())),
  'run.picture': passive(
    call('operator', { id: text, name: text }, ({ archive, pictures }, { id, name }) => {
      const steps = archive.run(id)?.steps.filter(({ attachments }) => attachments.inspection) ?? [];
      const file = filesOf({ steps }).findLast((one) => one.name === name);
      if (!file) throw new Refusal('run.unknown', { text: id });
      return pictures.kept(file);
    }),
  ),
  // The screen holds the USB camera, and answers the state's `frameRequest` with these two.
  'camera.frame': passive(
    call(
      'anyone',
      {
        ...{ id: z.int(), format: text, width: side, height: side, fullRange: z.boolean() },
        ...{ bytes: z.int().min(1), offset: z.int().min(0), base64: z.string().max(MAX_PIECE_LENGTH), slot },
      },
      ({ slots }, { slot, ...piece }) => slots.at(slot).frames.receive(piece),
    ),
  ),
  'camera.failed': passive(
    call('anyone', { id: z.int(), detail: text, slot }, ({ slots }, { id, detail, slot }) =>
      slots.at(slot).frames.fail(id, detail),
    ),
  ),
};

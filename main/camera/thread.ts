// The camera's thread. It holds the latest picture, so that only small things cross back.
import { parentPort } from 'node:worker_threads';
import type { Seen } from '../../app/inspection/camera.ts';
import { inspectPicture } from '../../app/vision/inspect.ts';
import { cornersOf } from '../../app/vision/perspective.ts';
import type { Corners, Picture } from '../../app/vision/picture.ts';
import { cropAround, straighten } from '../../app/vision/views.ts';
import { fromVideoFrame } from '../../app/vision/yuv.ts';
import { photograph } from '../../native/sim/photo.ts';
import { giveWayToPanels } from '../../native/time/priority.ts';
import { decodePicture } from '../pictures/decode.ts';
import { encodeJpeg } from '../pictures/jpeg.ts';
import { unseen, type Order, type Raw, type Work } from './orders.ts';

const VIEW_WIDTH = 960;

let latest: { picture: Picture; corners?: Corners; aspect: number; view?: Promise<Uint8Array> } | undefined;

async function pictureFrom(raw: Raw): Promise<Picture> {
  if (raw.kind === 'file') return decodePicture(raw.name, raw.bytes);
  return raw.kind === 'frame' ? fromVideoFrame(raw.format, raw.size, raw.bytes, raw.fullRange) : photograph(raw.scene);
}

const WORK: Work = {
  async inspect({ raw, expected }): Promise<Seen> {
    const before = latest?.picture;
    latest = undefined;
    try {
      const picture = await pictureFrom(raw);
      latest = { picture, aspect: picture.width / picture.height };
      const seen = inspectPicture(picture, expected);
      if (seen.problem === null && seen.edges)
        latest = { picture, corners: seen.corners, aspect: expected.native.width / expected.native.height };
      // No sensor gives the same noise twice, so the camera's software has saved an old picture, perhaps another panel's.
      const isRepeat = raw.kind === 'file' && before && Buffer.compare(before.data, picture.data) === 0;
      return isRepeat && seen.problem === null ? { problem: 'wrong-pattern' } : seen;
    } catch (error) {
      return unseen(error);
    }
  },
  crop: async (region) => latest?.corners && encodeJpeg(cropAround(latest.picture, latest.corners, region)),
  async view() {
    if (!latest) return undefined;
    const { picture, corners = cornersOf(picture), aspect } = latest;
    return (latest.view ??= encodeJpeg(straighten(picture, corners, VIEW_WIDTH, Math.ceil(VIEW_WIDTH / aspect))));
  },
};

giveWayToPanels();
parentPort?.on('message', ({ name, input }: Order) => {
  void (WORK[name] as (input: unknown) => Promise<unknown>)(input).then((result) => parentPort?.postMessage(result));
});

// Node runs this as it is, so the times are free of the test runner's module loader.
import { parentPort } from 'node:worker_threads';
import { inspectPicture } from '../../app/vision/inspect.ts';
import { decodePicture } from '../../main/pictures/decode.ts';
import { photograph } from '../../native/sim/photo.ts';

parentPort.on('message', async ({ scene, file, expected }) => {
  const started = performance.now();
  const picture = scene ? photograph(scene) : await decodePicture('picture', file);
  const ready = performance.now();
  const before = process.threadCpuUsage();
  const inspection = inspectPicture(picture, expected);
  const { user, system } = process.threadCpuUsage(before);
  parentPort.postMessage({
    inspection,
    readMs: ready - started,
    analysisMs: performance.now() - ready,
    coreMs: (user + system) / 1000,
  });
});

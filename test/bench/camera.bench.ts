import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { PNG } from 'pngjs';
import { afterAll, it } from 'vitest';
import { BUILT_IN_PATTERNS } from '../../app/patterns/pattern.ts';
import { decodePicture } from '../../main/pictures/decode.ts';
import { encodeJpeg } from '../../main/pictures/jpeg.ts';
import { nearestEdge } from '../../native/sim/photo-defects.ts';
import { photograph } from '../../native/sim/photo.ts';
import { Random } from '../../native/sim/random.ts';
import { median, percentile, report, sizeOr } from './support.ts';

const TWELVE_MP = { width: 4000, height: 3000 };
const UHD = { width: 3840, height: 2160 };
const FULL_HD = { width: 1920, height: 1080 };
/** The detector was tuned on seeds below 1,000. */
const FIRST_SEED = 80_000;
const SIX = ['white', 'black', 'red', 'green', 'blue', 'grey'];

const worker = new Worker(new URL('./camera-worker.ts', import.meta.url));
afterAll(() => worker.terminate());
const say = (text) => process.stdout.write(`${text}\n`);

async function ask(job) {
  worker.postMessage(job);
  return (await once(worker, 'message'))[0];
}

/** One panel's run. Black is given the corners that white found, as on the station. */
async function run(scene, names) {
  const results = {};
  for (const name of names) {
    const pattern = BUILT_IN_PATTERNS[name];
    const expected = { colour: pattern.colour, native: scene.native, corners: results.white?.inspection.corners };
    results[name] = await ask({ scene: { ...scene, pattern }, expected });
  }
  return results;
}

const seedsFrom = (offset, count) => Array.from({ length: count }, (_, index) => FIRST_SEED + offset + index);
const nativeOf = (seed) => (seed % 2 ? FULL_HD : UHD);

it('times 12 megapixels', async () => {
  const defects = ['line', 'dark-dot', 'mura'].map((kind, index) => ({
    kind,
    at: { x: 0.2 + 0.3 * index, y: 0.3 + 0.2 * index },
  }));
  const picture = photograph({
    size: TWELVE_MP,
    native: UHD,
    pattern: BUILT_IN_PATTERNS.white,
    seed: FIRST_SEED,
    defects,
  });
  const files = {
    JPEG: await encodeJpeg(picture, 92),
    PNG: PNG.sync.write(
      { ...TWELVE_MP, data: picture.data },
      { colorType: 2, inputColorType: 2, inputHasAlpha: false, filterType: 1 },
    ),
  };
  for (const [format, file] of Object.entries(files)) {
    const goes = [];
    for (let go = 0; go < 7; go++) goes.push(await ask({ file, expected: { colour: [255, 255, 255], native: UHD } }));
    const name = `camera: ${format} of ${(file.length / 1e6).toFixed(1)} MB`;
    if (format === 'JPEG') report('camera: a thread’s first analysis', goes[0].analysisMs, 'ms', 500);
    report(`${name}, decoding`, median(goes.map(({ readMs }) => readMs)), 'ms');
    report(`${name}, analysis`, median(goes.map(({ analysisMs }) => analysisMs)), 'ms', 500);
    report(`${name}, both`, median(goes.map(({ readMs, analysisMs }) => readMs + analysisMs)), 'ms', 500);
  }
});

/** Defects anywhere up to 1 % from an edge, and clear of each other. */
function defectsFor(seed) {
  const random = new Random(seed, 'benchmark');
  const defects = [];
  const add = (kind, group, more = {}) => {
    const clash = (at, other) =>
      other.kind === 'line'
        ? Math.min(Math.abs(at.x - other.at.x), Math.abs(at.y - other.at.y)) < 0.015
        : Math.hypot(at.x - other.at.x, (at.y - other.at.y) * 0.56) <
          (kind === 'mura' || kind === 'light-leak' ? 0.25 : 0.02);
    let at;
    do at = { x: random.between(0.01, 0.99), y: random.between(0.01, 0.99) };
    while (defects.some((other) => clash(at, other)));
    if (more.length) {
      const axis = more.direction === 'vertical' ? 'y' : 'x';
      at[axis] = more.length / 2 + at[axis] * (1 - more.length);
    }
    defects.push({ kind, at, group, ...more });
  };
  const sign = () => (random.next() < 0.5 ? -1 : 1);
  for (let count = 0; count < 2; count++) add('mura', 'mura, 3 % of luminance', { contrastPercent: 3 * sign() });
  add('mura', 'mura, 3 % of code', { contrastPercent: 100 * ((1 + 0.03 * sign()) ** 2.2 - 1) });
  add('light-leak', 'light leaks');
  for (const direction of ['vertical', 'horizontal']) {
    add('line', 'lines', { direction });
    add('line', 'lines', { direction, length: random.between(0.1, 0.7) });
  }
  for (let count = 0; count < 6; count++) {
    add('bright-dot', 'bright dots');
    add('dark-dot', `dark dots, ${nativeOf(seed) === UHD ? 'UHD' : 'full HD'}`);
  }
  return defects;
}

/** Of the panel's width. A line's is along it; across it, a dot's holds. */
const TOLERANCE = { line: 0.02, 'bright-dot': 0.005, 'dark-dot': 0.005, mura: 0.03, 'light-leak': 0.05 };

function matches({ kind, at, direction, length }, finding, native) {
  const truth = kind === 'light-leak' ? nearestEdge(at, native) : { ...at };
  if (kind === 'line' && !length) truth[direction === 'vertical' ? 'y' : 'x'] = 0.5;
  const [offX, offY] = [Math.abs(finding.x - truth.x), (Math.abs(finding.y - truth.y) * native.height) / native.width];
  const across = kind === 'line' ? (direction === 'vertical' ? offX : offY) : 0;
  return finding.kind === kind && Math.hypot(offX, offY) <= TOLERANCE[kind] && across <= TOLERANCE['dark-dot'];
}

it('finds defects', async () => {
  const groups = {};
  for (const seed of seedsFrom(1000, sizeOr(100))) {
    const [native, defects] = [nativeOf(seed), defectsFor(seed)];
    const results = await run({ size: TWELVE_MP, native, seed, defects }, SIX);
    const findings = Object.values(results).flatMap(({ inspection }) => inspection.findings ?? []);
    for (const defect of defects) {
      const found = findings.some((finding) => matches(defect, finding, native));
      (groups[defect.group] ??= []).push(found);
      if (!found) say(`camera: seed ${seed} missed ${JSON.stringify(defect)}`);
    }
  }
  for (const [group, all] of Object.entries(groups)) {
    const found = all.filter(Boolean).length;
    const target = group === 'light leaks' ? undefined : group.startsWith('mura') ? 95 : 99;
    report(`camera: ${group}, ${found} of ${all.length}`, (100 * found) / all.length, '%', target, true);
  }
});

it('raises few false alarms', async () => {
  const times = [];
  const seeds = seedsFrom(2000, sizeOr(150));
  let alarms = 0;
  for (const seed of seeds) {
    const results = Object.entries(await run({ size: TWELVE_MP, native: nativeOf(seed), seed, defects: [] }, SIX));
    times.push(...results.map(([, { coreMs }]) => coreMs));
    const wrong = results.filter(([, { inspection }]) => inspection.problem || inspection.findings.length);
    for (const [name, { inspection }] of wrong) {
      say(`camera: seed ${seed}, ${name}: ${inspection.problem ?? JSON.stringify(inspection.findings[0])}`);
    }
    alarms += Number(wrong.length > 0);
  }
  report(
    `camera: good panels with a finding or a refusal, ${alarms} of ${seeds.length}`,
    (100 * alarms) / seeds.length,
    '%',
    2,
  );
  for (const share of [0.5, 0.95, 1]) {
    report(
      `camera: core time on their ${times.length} pictures, percentile ${100 * share}`,
      percentile(times, share),
      'ms',
      500,
    );
  }
});

const PUBLIC = process.env.PUBLIC_PICTURES;
const publicFiles = (pattern) =>
  fs
    .readdirSync(PUBLIC, { recursive: true })
    .filter((name) => pattern.test(name.replaceAll('\\', '/')))
    .sort()
    .map((name) => path.join(PUBLIC, name));

it.skipIf(!PUBLIC)('tries the public crops of mura', async () => {
  const halves = {};
  for (const name of publicFiles(/private\/\d+\/Mura_\d+\.png$/)) {
    const level = Number(path.basename(path.dirname(name)));
    const { inspection } = await ask({
      file: fs.readFileSync(name),
      expected: { colour: [level, level, level], native: UHD },
    });
    const { width, height, channels, data } = await decodePicture(
      name,
      fs.readFileSync(name.replace(/Mura_(?=\d+\.png$)/, 'MFG_')),
    );
    const onMask = ({ kind, x, y }) =>
      kind === 'mura' && data[(Math.floor(y * height) * width + Math.floor(x * width)) * channels] > 127;
    const findings = inspection.findings ?? [];
    const half = (halves[/[13579]\.png$/.test(name) ? 'odd' : 'even'] ??= {
      crops: 0,
      found: 0,
      refused: 0,
      withOthers: 0,
    });
    half.crops++;
    half.found += Number(findings.some(onMask));
    half.refused += Number(inspection.problem !== null);
    half.withOthers += Number(!findings.every(onMask));
  }
  say(`camera: public crops: ${JSON.stringify(halves)}`);
});

it.skipIf(!PUBLIC)('tries the public photographs of screens', async () => {
  const seen = new Set();
  for (const name of publicFiles(/(^|\/)(white|black|red|green|blue)_[^/]*\.(jpg|png)$/)) {
    const file = fs.readFileSync(name);
    const hash = createHash('sha256')
      .update((await decodePicture(name, file)).data)
      .digest('hex');
    if (seen.has(hash)) continue;
    seen.add(hash);
    const { colour } = BUILT_IN_PATTERNS[path.basename(name).split('_')[0]];
    const { inspection } = await ask({ file, expected: { colour, native: UHD } });
    const kinds = Object.entries(Object.groupBy(inspection.findings ?? [], ({ kind }) => kind));
    say(
      `camera: ${path.basename(name)}: ${inspection.problem ?? (kinds.map(([kind, all]) => `${all.length} ${kind}`).join(', ') || 'clean')}`,
    );
  }
});

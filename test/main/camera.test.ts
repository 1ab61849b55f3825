import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { PNG } from 'pngjs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { defectsOf } from '../../app/runs/inspected.ts';
import { FolderSource } from '../../main/camera/folder-source.ts';
import { ScreenFrames } from '../../main/camera/screen-frames.ts';
import { encodeJpeg } from '../../main/pictures/jpeg.ts';
import { openBench, plantProfile, tempFolder } from '../support/bench.ts';
import { serialNumbered } from '../support/datasheets.ts';
import { plainPanel } from '../support/drawn.ts';
import { graded, MODULE } from '../support/inspection.ts';
import { external, testWith } from '../support/tester.ts';

const NEVER_ABORTS = new AbortController().signal;
const lookingAt = (...patterns) =>
  plantProfile(MODULE, (profile) => (profile.recipes = { line: [{ type: 'visual', patterns }] }));
const looksOf = (run) => run.steps.find(({ type }) => type === 'visual').attachments.inspection.camera;
const asPng = (picture) => PNG.sync.write({ ...picture, data: Buffer.from(picture.data) });

describe('the simulated camera', () => {
  const bench = () =>
    openBench({ config: graded({}, { camera: { kind: 'usb' } }), files: lookingAt('white', 'black') });

  it('finds the dot that a hurried operator passes, keeps its picture, and is counted', async () => {
    const station = await bench();
    const hurried = ({ kind }) => (kind === 'visual' ? { kind: 'pass' } : undefined);
    const { run } = await testWith(station, MODULE, hurried, { fault: 'bright-dot', operator: 'Hurried' });
    const { at } = station.sim.view().defect;
    expect(defectsOf(run)).toMatchObject([
      { code: 'bright-dot', foundBy: 'camera', x: expect.closeTo(at.x, 2), y: expect.closeTo(at.y, 2) },
    ]);
    await station.call('bench.act-as', { role: 'operator' });
    expect(await station.call('run.picture', { id: run.id, name: 'defect-1.jpg' })).toMatch(/^\/9j\//);
    expect((await station.call('report.figures', { scope: {} })).camera).toMatchObject({
      ...{ pictures: 2, confirmed: 1, missed: 0, badPictures: [] },
      byOperator: [{ operator: 'Hurried' }],
    });
  });

  it('waits for the operator to select each pattern on a plant’s tester, where no dot is planted', async () => {
    const config = graded({ plantedDots: { everyPanels: 1 } }, external({}, { camera: { kind: 'usb' } }));
    const { run, prompts } = await testWith(await openBench({ config, files: lookingAt('red', 'black') }), MODULE);
    expect([run.grade, looksOf(run).map(({ problem }) => problem)]).toEqual(['A', [null, null]]);
    expect(prompts.filter(({ planted }) => planted)).toEqual([]);
  });

  it.each([
    ['camera-blurred', 'blurred', 0],
    ['camera-saturated', 'saturated', 0],
    ['camera-covered', 'no-panel', 0],
    ['camera-frozen', 'wrong-pattern', 1],
  ])('has %s named as %s', async (fault, problem, pattern) => {
    const { run, prompts } = await testWith(await bench(), MODULE, undefined, { fault });
    expect([looksOf(run)[pattern].problem, prompts.find(({ kind }) => kind === 'bad-picture').problem]).toEqual([
      problem,
      problem,
    ]);
  });
});

describe('a camera’s folder', () => {
  const picture = asPng(plainPanel([200, 200, 200]));
  const taken = async (folder, waitMs = 20_000) => (await new FolderSource(folder, waitMs).take(NEVER_ABORTS)).raw;

  it('gives no picture that was there before, and nothing that is no picture', async () => {
    const folder = tempFolder({ 'old.png': picture });
    const taking = taken(folder, 600);
    fs.writeFileSync(path.join(folder, 'notes.txt'), 'text');
    await expect(taking).rejects.toThrow(/No new PNG or JPEG came into .* within 0.6 s/);
    await expect(taken(path.join(folder, 'gone'))).rejects.toThrow(/cannot be read/);
  });

  it.each(['new.PNG', 'old.png'])('waits for the whole of %s', async (name) => {
    const folder = tempFolder({ 'old.png': picture });
    const taking = taken(folder);
    await delay(500);
    fs.writeFileSync(path.join(folder, name), picture.subarray(0, 500));
    await delay(200);
    fs.appendFileSync(path.join(folder, name), picture.subarray(500));
    expect((await taking).bytes.equals(picture)).toBe(true);
  });

  it('feeds a run, where a damaged file is named and taken again', async () => {
    const config = { camera: { kind: 'folder', folder: 'shots', waitMs: 60_000 }, simulator: { realCamera: true } };
    const bench = await openBench({ config, files: { ...lookingAt('grey'), 'shots/.keep': '' } });
    let [content, saved] = [Buffer.from('not a picture'), 0];
    const saving = setInterval(() => fs.writeFileSync(path.join(bench.root, 'shots', `${++saved}.png`), content), 400);
    const person = ({ kind }) => {
      content = asPng(plainPanel([120, 120, 120], { x: 0.3, y: 0.6 }));
      return { kind: kind === 'visual' ? 'pass' : 'fail' };
    };
    const { run, prompts } = await testWith(bench, MODULE, person).finally(() => clearInterval(saving));
    expect(prompts[1]).toMatchObject({ problem: 'no-camera', detail: expect.stringContaining('not a PNG or JPEG') });
    expect([run.outcome, defectsOf(run)]).toMatchObject([
      'fail',
      [{ code: 'dark-dot', x: expect.closeTo(0.3, 2), y: expect.closeTo(0.6, 2) }],
    ]);
  });
});

it('does not take the last panel’s picture for this one’s', async () => {
  const config = { camera: { kind: 'folder', folder: 'shots', waitMs: 60_000 }, simulator: { realCamera: true } };
  const bench = await openBench({ config, files: { ...lookingAt('grey'), 'shots/.keep': '' } });
  let [content, saved] = [await encodeJpeg(plainPanel([120, 120, 120]), 95), 0];
  const saving = setInterval(() => fs.writeFileSync(path.join(bench.root, 'shots', `${++saved}.jpg`), content), 400);
  onTestFinished(() => clearInterval(saving));
  const problemOn = async (number) =>
    looksOf((await testWith(bench, MODULE, () => ({ kind: 'pass' }), { serial: serialNumbered(number) })).run)[0]
      .problem;
  expect([await problemOn(1), await problemOn(2)]).toEqual([null, 'wrong-pattern']);
  content = await encodeJpeg(plainPanel([122, 122, 122]), 95);
  expect(await problemOn(3)).toBe(null);
});

describe('a USB camera’s frames', () => {
  const piece = (offset, text, id = 1) => ({
    id,
    format: 'RGBX',
    width: 1,
    height: 2,
    fullRange: true,
    bytes: 8,
    offset,
    base64: btoa(text),
  });

  it('are put together from one screen’s pieces, of the frame that is wanted', async () => {
    const frames = new ScreenFrames(() => undefined);
    const taking = frames.take(NEVER_ABORTS);
    expect(() => frames.receive(piece(0, 'stale!', 7))).toThrow();
    frames.receive(piece(0, 'abcdef'));
    const { raw } = await taking;
    expect(() => frames.receive(piece(0, 'second'))).toThrow();
    frames.receive(piece(6, 'gh'));
    expect([String((await raw).bytes), frames.request]).toEqual(['abcdefgh', undefined]);
  });

  it('give the screen’s reason when there is none', async () => {
    const frames = new ScreenFrames(() => undefined);
    const taking = frames.take(NEVER_ABORTS);
    frames.fail(frames.request, 'No camera is plugged in');
    await expect(taking).rejects.toThrow('No camera is plugged in');
  });
});

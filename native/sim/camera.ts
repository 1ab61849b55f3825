import { isPair } from '../../app/inspection/defects.ts';
import { sleep, type Clock } from '../../app/time/clock.ts';
import type { SimPanel } from './panel.ts';
import type { Scene } from './photo.ts';

/** An ordinary 8-megapixel USB camera. Assumed: the frames that it must drop before a fresh one. */
const SENSOR = { width: 3264, height: 2448 };
const FRESH_FRAME_MS = 200;
const MISHAPS = { 'camera-blurred': 'blurred', 'camera-saturated': 'saturated', 'camera-covered': 'covered' } as const;

/** Says what the camera over the simulated bench has before it. Drawing that takes a thread of its own. */
export class SimCamera {
  private shots = 0;
  private last: { panel: SimPanel; scene: Scene } | undefined;

  constructor(
    private readonly panel: () => SimPanel,
    private readonly clock: Clock,
  ) {}

  async shoot(): Promise<Scene> {
    await sleep(this.clock, FRESH_FRAME_MS);
    const panel = this.panel();
    const { profile, seed, fault } = panel.unit;
    if (fault === 'camera-frozen' && this.last?.panel === panel) return this.last.scene;
    const { native } = profile.video;
    const defects = panel.defects.flatMap(({ kind, code, at }) => {
      const places = isPair(code) ? [at, { ...at, x: at.x + 1 / native.width }] : [at];
      return kind === 'no-picture' ? [] : places.map((place) => ({ kind, at: place }));
    });
    const scene: Scene = {
      ...{ size: SENSOR, native, pattern: panel.pattern, seed, shot: ++this.shots, defects },
      brightness: panel.running && fault !== 'no-picture' ? panel.drive : 0,
      mishap: Object.entries(MISHAPS).find(([name]) => name === fault)?.[1],
    };
    this.last = { panel, scene };
    return scene;
  }
}

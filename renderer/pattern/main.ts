import type { Size } from '../../app/patterns/pattern.ts';
import type { PatternRequest } from '../../app/display/pattern-link.ts';
import type { PatternView } from '../../app/api/pattern-view.ts';
import type { VisualPrompt } from '../../app/prompts/visual-prompts.ts';
import { connect } from '../connection/carrier.ts';
import { drawMarks, drawPlantedDot, hasMarks } from '../widgets/draw-marks.ts';
import { paint } from '../widgets/paint.ts';
import './pattern.css';

const RING_SHARE = 0.009;

const canvas = document.querySelector('canvas') as HTMLCanvasElement;
let request: PatternRequest | null = null;
let prompt: VisualPrompt | undefined;
let size: Size | undefined;

const highRange = matchMedia('(dynamic-range: high)');

const nextFrame = () => new Promise(requestAnimationFrame);

function paintWithMarks({ pattern }: PatternRequest, drawnAt: Size): void {
  const context = paint(canvas, pattern, drawnAt);
  if (!prompt) return;
  drawPlantedDot(context, drawnAt, prompt);
  drawMarks(context, drawnAt, prompt, RING_SHARE);
}

async function draw(): Promise<void> {
  if (!request || !size?.width || !size.height) return;
  const [{ id }, drawnAt] = [request, size];
  paintWithMarks(request, drawnAt);
  // The first callback comes before the frame that holds the pattern, and the second after it.
  await nextFrame();
  await nextFrame();
  if (size === drawnAt) await carrier.call('pattern.painted', { id, ...drawnAt, hdr: highRange.matches });
}

/** A locked screen or another tab hides a browser's page, and a hidden page loses its hold on the display. */
function followVisibility(): void {
  if (document.hidden) {
    if (request) void carrier.call('pattern.painted', { id: request.id, width: 0, height: 0 });
  } else navigator.wakeLock?.request().catch(() => undefined);
}

// The box in device pixels is exact at any desktop scaling; CSS pixels times devicePixelRatio is not.
new ResizeObserver(([entry]) => {
  const box = entry?.devicePixelContentBoxSize[0];
  size = box && { width: box.inlineSize, height: box.blockSize };
  void draw();
}).observe(canvas, { box: 'device-pixel-content-box' });

const carrier = connect<PatternView>('pattern', (view) => {
  if (!view) return;
  const before = JSON.stringify(prompt);
  prompt = view.prompt && hasMarks(view.prompt) ? view.prompt : undefined;
  if (view.request?.id !== request?.id) {
    request = view.request;
    void draw();
  } else if (request && size?.width && size.height && JSON.stringify(prompt) !== before) paintWithMarks(request, size);
});

highRange.addEventListener('change', () => void draw());

if (!window.station) {
  addEventListener('click', () => void document.documentElement.requestFullscreen());
  followVisibility();
}
document.addEventListener('visibilitychange', followVisibility);

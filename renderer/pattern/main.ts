import type { Size } from '../../app/patterns/pattern.ts';
import type { PatternRequest } from '../../app/display/pattern-link.ts';
import { isVisual } from '../../app/prompts/fitting.ts';
import type { VisualPrompt } from '../../app/prompts/visual-prompts.ts';
import { connect } from '../connection/carrier.ts';
import { drawMarks, drawPlantedDot, hasMarks } from '../widgets/draw-marks.ts';
import { paint } from '../widgets/paint.ts';
import './pattern.css';

const RING_SHARE = 0.009;

const canvas = document.querySelector('canvas') as HTMLCanvasElement;
/** Whose display this is. */
const slot = Number(new URLSearchParams(location.search).get('slot') ?? 1);
const carrier = connect('pattern');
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

carrier.subscribe((state) => {
  const fed = state?.slots.filter(({ display }) => display === slot) ?? [];
  const patternRequest = fed[0]?.patternRequest;
  if (patternRequest === undefined) return;
  const [asked] = fed.flatMap(({ prompt, heldPrompt }) => prompt ?? heldPrompt ?? []);
  const before = JSON.stringify(prompt);
  prompt = asked && isVisual(asked) && hasMarks(asked) ? asked : undefined;
  if (patternRequest?.id !== request?.id) {
    request = patternRequest;
    void draw();
  } else if (request && size?.width && size.height && JSON.stringify(prompt) !== before) paintWithMarks(request, size);
});

highRange.addEventListener('change', () => void draw());

if (!window.station) {
  addEventListener('click', () => void document.documentElement.requestFullscreen());
  followVisibility();
}
document.addEventListener('visibilitychange', followVisibility);

import type { Size } from '../../app/patterns/pattern.ts';
import type { PatternRequest } from '../../app/display/pattern-link.ts';
import { connect } from '../connection/carrier.ts';
import { paint } from '../widgets/paint.ts';
import './pattern.css';

const canvas = document.querySelector('canvas') as HTMLCanvasElement;
const carrier = connect('pattern');
let request: PatternRequest | null = null;
let size: Size | undefined;

const nextFrame = () => new Promise(requestAnimationFrame);

async function draw(): Promise<void> {
  if (!request || !size?.width || !size.height) return;
  const [{ id, pattern }, drawnAt] = [request, size];
  paint(canvas, pattern, drawnAt);
  // The first callback comes before the frame that holds the pattern, and the second after it.
  await nextFrame();
  await nextFrame();
  if (size === drawnAt) await carrier.call('pattern.painted', { id, ...drawnAt });
}

// The box in device pixels is exact at any desktop scaling; CSS pixels times devicePixelRatio is not.
new ResizeObserver(([entry]) => {
  const box = entry?.devicePixelContentBoxSize[0];
  size = box && { width: box.inlineSize, height: box.blockSize };
  void draw();
}).observe(canvas, { box: 'device-pixel-content-box' });

carrier.subscribe((state) => {
  if (!state || state.patternRequest?.id === request?.id) return;
  request = state.patternRequest;
  void draw();
});

if (!window.station) addEventListener('click', () => void document.documentElement.requestFullscreen());

import type { Pattern, Size } from '../../app/patterns/pattern.ts';
import { rasterise } from '../../app/patterns/raster.ts';

/** One canvas pixel for each pattern pixel, with no smoothing in between. */
export function paint(canvas: HTMLCanvasElement, pattern: Pattern, size: Size): CanvasRenderingContext2D {
  if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
  const context = canvas.getContext('2d', { alpha: false });
  if (!context) throw new Error('The canvas has no 2D context');
  if (pattern.kind === 'solid') {
    context.fillStyle = `rgb(${pattern.colour.join()})`;
    context.fillRect(0, 0, size.width, size.height);
  } else context.putImageData(new ImageData(rasterise(pattern, size), size.width), 0, 0);
  return context;
}

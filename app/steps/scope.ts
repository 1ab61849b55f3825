// What the steps that use the oscilloscope share.
import { StationFault } from '../text/errors.ts';
import { LIGHT, type Capture, type Waveform } from '../waveforms/oscilloscope.ts';
import { rangeOf } from '../waveforms/samples.ts';
import type { StepContext } from './context.ts';

/** The note of what it measures. */
export const BY_OSCILLOSCOPE = 'oscilloscope';

/** Resolves once it is armed. The result waits for the capture, and gives each of its signals. */
export async function arm({ tools: { oscilloscope }, signal, attach, quiet }: StepContext, capture: Capture) {
  if (!oscilloscope) throw new StationFault('fault.not-fitted', { part: 'oscilloscope' });
  const read = await oscilloscope.arm(capture, signal);
  attach({ instruments: { oscilloscope: oscilloscope.identity ?? '' } });
  // Its samples take a while to work through.
  return () => read().finally(quiet);
}

export function waveIn(waves: Record<string, Waveform>, signal: string): Waveform {
  const wave = waves[signal];
  if (!wave || wave.clipped) throw new StationFault('fault.trace-clipped', { signal });
  return wave;
}

const LIGHT_POINTS = 10_000;
const LOOK_MS = 100;
/** An amplifier's whole swing, and the least that an oscilloscope resolves. */
const [WIDEST_V, NARROWEST_V] = [12, 0.004];
/** For overdrive, which takes the light past its level. */
const HEADROOM = 1.4;

/** From darkness up to a level of light, for an amplifier of either sign. */
export function lightCapture(peakV: number, spanMs: number): Capture {
  const [dark, bright] = [-0.15 * peakV, HEADROOM * peakV];
  const range = { low: Math.min(dark, bright), high: Math.max(dark, bright) };
  return { ranges: { [LIGHT]: range }, spanMs, leastPoints: LIGHT_POINTS };
}

/** Starts the capture, does the work during it, and gives the light. */
export async function captureLight(context: StepContext, capture: Capture, during?: () => Promise<unknown>) {
  const read = await arm(context, capture);
  await during?.();
  return waveIn(await read(), LIGHT);
}

/** The photodiode's peak on the picture that is showing, which is no brighter than `mostV`. */
export async function peakOfLight(context: StepContext, mostV = WIDEST_V): Promise<number> {
  for (let withinV = HEADROOM * Math.abs(mostV); ;) {
    const capture = { ranges: { [LIGHT]: { low: -withinV, high: withinV } }, spanMs: LOOK_MS, leastPoints: 1000 };
    const { low, high } = rangeOf((await captureLight(context, capture)).values);
    const peakV = high > -low ? Math.max(high, NARROWEST_V) : Math.min(low, -NARROWEST_V);
    if (Math.abs(peakV) >= withinV / 4) return peakV;
    withinV = 2 * Math.abs(peakV);
  }
}

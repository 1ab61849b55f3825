// The measurements and the traces of one captured power-up.
import { judge, recordOnly, type Blame, type Bounds, type Measurement } from '../limits/measurement.ts';
import { demandOf } from '../power/rails.ts';
import { logicRailOf, type Profile } from '../profiles/profile.ts';
import { StationFault } from '../text/errors.ts';
import { ampsOf, voltsOf, type Waveform } from '../waveforms/oscilloscope.ts';
import { currentIn, riseIn, steadinessIn } from '../waveforms/power-on.ts';
import { traceOf, type Trace } from '../waveforms/trace.ts';
import { limitOf, type StepContext } from './context.ts';
import { BY_OSCILLOSCOPE, waveIn } from './scope.ts';
import { limitOfSurge, type Surge } from './surges.ts';

interface Readings {
  measurements: Measurement[];
  traces: Trace[];
}

const LEAST_EDGE_SAMPLES = 8;
/** Shown after a current's peak. */
const AFTER_PEAK_MS = 15;

export const riseNameOf = ({ rails }: Profile, rail: string): string => rails[rail]?.riseMs?.name ?? `${rail}-rise`;

const measured = (name: string, value: number, bounds: Bounds, blame?: Blame): Measurement => ({
  ...judge(name, Number(value.toPrecision(3)), bounds, blame),
  note: BY_OSCILLOSCOPE,
});

function edgeOf(profile: Profile, rail: string, wave: Waveform): Readings & { startMs: number; riseMs: number } {
  const { startMs, riseMs } = riseIn(wave);
  const [name, span] = [riseNameOf(profile, rail), profile.rails[rail]?.riseMs];
  const rise = measured(name, riseMs, span ? { ...span, unit: 'ms' } : recordOnly('ms'), 'station');
  if (rise.outcome === 'pass' && riseMs < LEAST_EDGE_SAMPLES * wave.stepMs)
    throw new StationFault('fault.capture-coarse', { ms: wave.stepMs.toPrecision(2) });
  const marksMs = [span?.min, span?.max].flatMap((ms) => ms ?? []);
  const toMs = 1.15 * Math.max(1.5 * riseMs, ...marksMs);
  const limits = [0.1, 0.9].map((share) => share * demandOf(profile, rail).volts.typ);
  const view = { name, unit: 'V', zeroMs: startMs, fromMs: -toMs / 8, toMs, limits, marksMs, assumed: rise.assumed };
  return { startMs, riseMs, measurements: [rise], traces: rise.value === null ? [] : [traceOf(wave, view)] };
}

/** The supply and its wiring make all of these, so none fails a panel. */
function steadinessOf(context: StepContext, rail: string, wave: Waveform, zeroMs: number): Readings {
  const { volts, floorV, dipMs } = demandOf(context.profile, rail);
  const found = steadinessIn(wave, volts.min);
  const assumed = context.profile.rails[rail]?.dip?.assumed;
  const lowest = measured('dip', found.lowestV, { min: Number(floorV.toFixed(3)), unit: 'V', assumed }, 'station');
  const view = { name: 'dip', unit: 'V', zeroMs, fromMs: -Infinity, toMs: Infinity, assumed: lowest.assumed };
  return {
    measurements: [
      measured('ripple', found.rippleV, limitOf(context, 'ripple'), 'station'),
      lowest,
      measured('dip-time', found.dipMs, { max: dipMs, unit: 'ms', assumed }, 'station'),
      measured('overshoot', found.highestV, { max: volts.max, unit: 'V', assumed: volts.assumed }, 'station'),
    ],
    traces: [traceOf(wave, { ...view, limits: [floorV, volts.max] })],
  };
}

function surgeOf(context: StepContext, surge: Surge, wave: Waveform, zeroMs: number, riseMs?: number): Readings {
  const { name, rail } = surge;
  const { zero, peak, peakAtMs } = currentIn(wave);
  const reading = measured(name, peak, limitOfSurge(context, surge, riseMs));
  const peakMs = peakAtMs - zeroMs;
  const toMs = peakMs + AFTER_PEAK_MS;
  const fromMs = rail === logicRailOf(context.profile) ? -toMs / 10 : peakMs - AFTER_PEAK_MS;
  const limits = reading.max === null ? [] : [reading.max];
  const view = { name, unit: 'A', zeroMs, fromMs, toMs, offset: zero, limits, assumed: reading.assumed };
  return { measurements: [reading], traces: [traceOf(wave, view)] };
}

export function judgePowerOn(context: StepContext, waves: Record<string, Waveform>, surges: Surge[]): Readings {
  const { profile } = context;
  const logic = logicRailOf(profile);
  const edges = new Map(
    Object.keys(profile.rails)
      .filter((rail) => waves[voltsOf(rail)])
      .map((rail) => [rail, edgeOf(profile, rail, waveIn(waves, voltsOf(rail)))]),
  );
  const zeroMs = edges.get(logic)?.startMs ?? NaN;
  if (!(zeroMs > 0)) throw new StationFault('fault.capture-short');
  const all = [
    ...edges.values(),
    ...surges.map((surge) =>
      surgeOf(context, surge, waveIn(waves, ampsOf(surge.rail)), zeroMs, edges.get(surge.rail)?.riseMs),
    ),
    steadinessOf(context, logic, waveIn(waves, voltsOf(logic)), zeroMs),
  ];
  return { measurements: all.flatMap((one) => one.measurements), traces: all.flatMap((one) => one.traces) };
}

import type { Measurement } from '../../app/limits/measurement.ts';
import type { TimingEdge } from '../../app/runs/record.ts';

export const FRAME = { width: 860, height: 168, left: 78, right: 852 };
const SIGNALS = ['vcc', 'options', 'video', 'panelBus', 'vbl', 'pwm', 'backlight'];
const ALWAYS = ['vcc', 'video', 'backlight'];

/** Each interval is written on the trace of the signal that waits for it, and says which edges it joins. */
const SPANS = [
  { name: 'T2', from: ['vcc', true], to: ['video', true] },
  { name: 'T13', from: ['video', true], to: ['panelBus', true] },
  { name: 'vbl-to-pwm', from: ['vbl', true], to: ['pwm', true] },
  { name: 'T5', from: ['video', true], to: ['backlight', true] },
  { name: 'blon-to-pwm', from: ['backlight', false], to: ['pwm', false] },
  { name: 'pwm-to-vbl', from: ['pwm', false], to: ['vbl', false] },
  { name: 'T6', from: ['backlight', false], to: ['video', false] },
  { name: 'T3', from: ['video', false], to: ['vcc', false] },
] as const;

/** As on a datasheet, the axis is not to scale: a 2 ms gap and a 20 s one must both be readable. */
function positions(edges: TimingEdge[]): number[] {
  let x = 2;
  const places = edges.map(
    ({ t }, index) => (x += index === 0 ? 0 : 1 + Math.log10(1 + t - (edges[index - 1]?.t ?? 0)) / 2),
  );
  const scale = (FRAME.right - FRAME.left) / Math.max(x + 0.7, 20);
  return places.map((place) => FRAME.left + place * scale);
}

export function layOutTiming(edges: TimingEdge[], measurements: Measurement[]) {
  const signals = SIGNALS.filter((signal) => ALWAYS.includes(signal) || edges.some((edge) => edge.signal === signal));
  const pitch = FRAME.height / Math.max(signals.length, 5);
  const xs = positions(edges);
  const lowOf = (signal: string) => (signals.indexOf(signal) + 1) * pitch - 3;
  const swing = pitch - 8;

  const traces = signals.map((signal) => {
    const low = lowOf(signal);
    const turns = edges.flatMap((edge, index) =>
      edge.signal === signal ? [`H${xs[index]}V${edge.on ? low - swing : low}`] : [],
    );
    const line = `M${FRAME.left} ${low}${turns.join('')}H${FRAME.right}`;
    return { signal, y: low - swing / 2, line, area: `${line}V${low}Z` };
  });

  const spans = SPANS.flatMap(({ name, from, to }) => {
    const find = ([signal, on]: readonly [string, boolean]) =>
      edges[on ? 'findIndex' : 'findLastIndex']((edge) => edge.signal === signal && edge.on === on);
    const [x1, x2] = [xs[find(from)], xs[find(to)]];
    const measurement = measurements.findLast((one) => one.name === name);
    if (x1 === undefined || x2 === undefined || !measurement) return [];
    return [{ name, x1, x2, y: lowOf(to[0]) - swing / 2, measurement }];
  });
  return { traces, spans };
}

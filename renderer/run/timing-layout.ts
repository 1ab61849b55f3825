import type { Measurement } from '../../app/limits/measurement.ts';
import type { EdgeName, Figure } from '../../app/profiles/sequence.ts';
import type { TimingEdge } from '../../app/runs/record.ts';

export const FRAME = { width: 860, height: 168, left: 78, right: 852 };
/** Before the first run. */
const BLANK: Figure = { signals: ['vcc', 'video', 'backlight'], intervals: [] };

/** As on a datasheet, the axis is not to scale: a 2 ms gap and a 20 s one must both be readable. */
function positions(edges: TimingEdge[]): number[] {
  let x = 2;
  const places = edges.map(
    ({ t }, index) => (x += index === 0 ? 0 : 1 + Math.log10(1 + t - (edges[index - 1]?.t ?? 0)) / 2),
  );
  const scale = (FRAME.right - FRAME.left) / Math.max(x + 0.7, 20);
  return places.map((place) => FRAME.left + place * scale);
}

/** Of a run with many power-ups, the first and the latest. */
function withoutMiddle(edges: TimingEdge[], firstSignal: string | undefined): TimingEdge[] {
  const starts = edges.flatMap(({ signal, on }, index) => (on && signal === firstSignal ? index : []));
  return starts.length > 2 ? [...edges.slice(0, starts[1]), ...edges.slice(starts.at(-1))] : edges;
}

export function layOutTiming(allEdges: TimingEdge[], measurements: Measurement[], { signals, intervals } = BLANK) {
  const edges = withoutMiddle(allEdges, signals[0]);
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

  const xOf = ({ signal, on }: EdgeName) =>
    xs[edges[on ? 'findIndex' : 'findLastIndex']((edge) => edge.signal === signal && edge.on === on)];
  const measured = intervals.flatMap(({ name, from, to }) => {
    const [x1, x2] = [xOf(from), xOf(to)];
    const measurement = measurements.findLast((one) => one.name === name);
    if (from.on !== to.on || x1 === undefined || x2 === undefined || !measurement) return [];
    return [{ name, x1, x2, y: lowOf(to.signal) - swing / 2, measurement }];
  });
  // Each is written on the trace that waits for it, which has room for one: a broken one, or else the widest.
  const rank = ({ x1, measurement }: (typeof measured)[number]) => (measurement.outcome === 'pass' ? -x1 : x1);
  const spans = [...new Map(measured.sort((a, b) => rank(a) - rank(b)).map((span) => [span.x2, span])).values()];
  return { traces, spans };
}

import { converterOf, type Profile } from '../profiles/profile.ts';
import type { Interval } from '../limits/sourced.ts';
import { judge, type Measurement } from '../limits/measurement.ts';
import { fullRiseMs, type Fixture } from './fixture.ts';
import { isBacklight, type Edge } from './switchboard.ts';

/** `+` is on and `-` is off. */
type EdgeName = `${'vcc' | 'options' | 'video' | 'panelBus' | 'vbl' | 'pwm' | 'backlight'}${'+' | '-'}`;
type Rule = [name: string, from: EdgeName, to: EdgeName, limit: Interval | undefined];

const nameOf = ({ signal, on }: Edge) => `${isBacklight(signal) ? 'backlight' : signal}${on ? '+' : '-'}`;

function rulesOf(profile: Profile): Rule[] {
  const { T2, T3, T5, T6, T7, T8, T13 } = profile.timing;
  const step = converterOf(profile)?.stepMs;
  return [
    ['T7', 'vcc+', 'options+', T7],
    ['T2', 'vcc+', 'video+', T2],
    ['T13', 'video+', 'panelBus+', T13],
    ['vbl-to-pwm', 'vbl+', 'pwm+', step],
    ['pwm-to-blon', 'pwm+', 'backlight+', step],
    ['blon-off-time', 'backlight-', 'backlight+', step],
    ['T5', 'video+', 'backlight+', T5],
    ['blon-to-pwm', 'backlight-', 'pwm-', step],
    ['pwm-to-vbl', 'pwm-', 'vbl-', step],
    ['T6', 'backlight-', 'video-', T6],
    ['T3', 'video-', 'vcc-', T3],
    ['T8', 'options-', 'vcc-', T8],
  ];
}

/** Of the shortest and the longest that the interval can have been, the one that argues against the station. */
function worstCase(from: Pick<Edge, 'before' | 'after'>, to: Edge, riseMs: number, limit: Interval): number {
  const shortest = to.before - from.after - riseMs;
  const longest = to.after - from.before;
  const usesLongest = limit.max !== undefined && shortest >= limit.min;
  return usesLongest ? Math.ceil(longest * 100) / 100 : Math.floor(shortest * 100) / 100;
}

/** Every datasheet interval in a run's edges, in order. One that recurs is numbered: T5, T5-2. */
export function measureIntervals(
  profile: Profile,
  fixture: Fixture,
  edges: Edge[],
  dischargedAt: number[],
): Measurement[] {
  const rules = rulesOf(profile);
  const measurements: Measurement[] = [];
  const seen = new Map<string, number>();
  const add = (name: string, value: number, limit: Interval) => {
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    measurements.push(judge(count > 1 ? `${name}-${count}` : name, value, { ...limit, unit: 'ms' }, 'station'));
  };

  const latest = new Map<string, Edge>();
  for (const edge of edges.filter(({ hurried }) => !hurried)) {
    if (nameOf(edge) === 'vcc+') {
      latest.clear();
      const since = dischargedAt.findLast((instant) => instant <= edge.before) ?? edge.before;
      add('T4', worstCase({ before: since, after: since }, edge, 0, profile.timing.T4), profile.timing.T4);
    }
    for (const [name, fromName, toName, limit] of rules) {
      const from = latest.get(fromName);
      if (!limit || !from || toName !== nameOf(edge)) continue;
      // A backlight that is lit again has long since met the waits of its first lighting.
      if ((latest.get(toName)?.after ?? -Infinity) > from.after) continue;
      const riseMs = fromName === 'vcc+' ? fullRiseMs(fixture.vcc) : fromName === 'vbl+' ? fullRiseMs(fixture.vbl) : 0;
      add(name, worstCase(from, edge, riseMs, limit), limit);
    }
    latest.set(nameOf(edge), edge);
  }
  return measurements;
}

import { demandOf, spanOfVolts } from '../power/rails.ts';
import { converterRailOf, logicRailOf, type Profile } from '../profiles/profile.ts';
import { StationFault } from '../text/errors.ts';
import { ampsOf, voltsOf, type Capture, type Range, type Waveform } from '../waveforms/oscilloscope.ts';
import { steadyOf } from '../waveforms/power-on.ts';
import { fixtureOf, limitOf, type StepContext } from './context.ts';
import { needing, reachesEnds, type Equipment } from './equipment.ts';
import { judgePowerOn, riseNameOf } from './power-on-readings.ts';
import { restart } from './restart.ts';
import { arm, waveIn } from './scope.ts';
import { PERSON_MS, stepType } from './step-type.ts';
import { surgesOf, type Surge } from './surges.ts';

const POINTS = 200_000;
/** The capture goes on this long after the backlight has settled, and allows for a start that is this much slower. */
const [STEADY_MS, SLOWER_BY] = [300, 1.05];
/** Times a current's limit. A trace that leaves the first range is taken again on the second. */
const CURRENT_RANGES = [1.8, 8];
/** How far the oscilloscope may be from the fixture's meter, besides two of its own steps. */
const AGREES_WITHIN = { volts: 0.05, amps: 0.2 };

const voltsRange = (profile: Profile, rail: string): Range => {
  const { volts } = demandOf(profile, rail);
  return { low: -0.15 * Math.abs(volts.typ), high: 1.2 * spanOfVolts(volts).most };
};

function captureFor(context: StepContext, surges: Surge[], { signals }: Equipment, times: number): Capture {
  const { profile } = context;
  const logic = logicRailOf(profile);
  const rails = [logic, ...surges.map(({ rail }) => rail)].filter((rail) => signals.includes(voltsOf(rail)));
  const currents = surges.map(({ name, rail }) => {
    const high = times * (limitOf(context, name).max ?? demandOf(profile, rail).tripA);
    return [ampsOf(rail), { low: -0.15 * high, high }] as const;
  });
  return {
    ranges: Object.fromEntries([
      ...rails.map((rail) => [voltsOf(rail), voltsRange(profile, rail)] as const),
      ...currents,
    ]),
    spanMs: SLOWER_BY * fixtureOf(context).startTookMs + profile.backlight.settleMs.min + STEADY_MS,
    leastPoints: POINTS,
    trigger: { signal: voltsOf(logic), level: demandOf(profile, logic).volts.typ / 2 },
  };
}

/** A probe that is off, reversed or wrongly scaled would pass any rush. */
async function requireAgreement({ panel, profile }: StepContext, waves: Record<string, Waveform>): Promise<void> {
  for (const rail of Object.keys(profile.rails)) {
    const reading = await panel.measure(rail);
    for (const [quantity, signal] of [
      ['volts', voltsOf(rail)],
      ['amps', ampsOf(rail)],
    ] as const) {
      if (!waves[signal]) continue;
      const [wave, metered = NaN] = [waveIn(waves, signal), reading[quantity]];
      const found = steadyOf(wave);
      const withUnit = (value: number) => `${Number(value.toFixed(2))} ${quantity === 'volts' ? 'V' : 'A'}`;
      const allowed = Math.min(
        AGREES_WITHIN[quantity] * Math.abs(metered) + 2 * wave.resolution,
        Math.abs(metered) / 2,
      );
      if (!(Math.abs(found - metered) <= allowed))
        throw new StationFault('fault.scope-disagrees', {
          signal,
          found: withUnit(found),
          metered: withUnit(metered),
        });
    }
  }
}

/** One capture of a whole power-up: the logic's edge, its ripple and dips, and the currents' peaks. */
export const powerOn = stepType({
  type: 'power-on',
  timeoutMs: PERSON_MS,
  needs: (_spec, profile) => ({
    limits: ['ripple'],
    optionalLimits: surgesOf(profile).map(({ name }) => name),
    problems: [(profile.rails[logicRailOf(profile)]?.volts.typ ?? 0) < 0 && 'This step needs a positive first rail'],
  }),
  checks(_spec, profile, { ownFixture, signals }) {
    const onLogic = { fixture: ownFixture, 'voltage-probe': signals.includes(voltsOf(logicRailOf(profile))) };
    return [
      ...[riseNameOf(profile, logicRailOf(profile)), 'ripple', 'dip'].map((name) => needing(name, onLogic)),
      ...surgesOf(profile).map(({ name, rail }) =>
        needing(name, { ...onLogic, 'current-probe': signals.includes(ampsOf(rail)) }),
      ),
    ];
  },
  asks: (_spec, profile) => surgesOf(profile).map(({ name }) => name),
  async run(context) {
    const { profile, tools } = context;
    if (!tools.equipment) throw new StationFault('fault.not-fitted', { part: 'oscilloscope' });
    const { equipment } = tools;
    const surges = surgesOf(profile).filter(({ rail }) => equipment.signals.includes(ampsOf(rail)));
    // The sheets give the inrush at the converter's lowest voltage.
    const lowered = surges.filter(
      ({ rail }) => rail === converterRailOf(profile) && reachesEnds(equipment, demandOf(profile, rail)),
    );
    const conditions = lowered[0] ? { supplyEnds: { [lowered[0].rail]: 'low' as const } } : {};
    let waves: Record<string, Waveform> = {};
    for (const times of CURRENT_RANGES) {
      const capture = captureFor(context, surges, equipment, times);
      let read = async () => waves;
      await restart(context, async () => {
        read = await arm(context, capture);
        return conditions;
      });
      waves = await read();
      if (fixtureOf(context).startTookMs + profile.backlight.settleMs.min > capture.spanMs - STEADY_MS / 2)
        throw new StationFault('fault.capture-short');
      if (!surges.some(({ rail }) => waves[ampsOf(rail)]?.clipped)) break;
    }
    await requireAgreement(context, waves);
    const { measurements, traces } = judgePowerOn(context, waves, surges);
    context.attach({ traces });
    measurements.forEach(context.record);
  },
});

import { entryOf } from '../files/schema-parts.ts';
import { judge, recordOnly } from '../limits/measurement.ts';
import { AMBIENT, excessOf, type AmbientQuantity } from '../optics/ambient.ts';
import { StationFault } from '../text/errors.ts';
import type { StepContext } from './context.ts';
import { askNumber } from './light.ts';
import { valueOf } from './scpi.ts';
import { PERSON_MS, stepType } from './step-type.ts';

/** Above the sheets' operating range, and below any room's temperature in °F. */
const MOST_TYPED_C = 55;
const SENSIBLE = { temperature: [-60, 150], humidity: [0, 100] } as const;

/** With any excess, which tells a certificate's reader why its optical limits are marked. */
function record(context: StepContext, quantity: AmbientQuantity, value: number, note: string): void {
  const [{ measurement, unit }, excess] = [AMBIENT[quantity], excessOf(context.profile, quantity, value)];
  context.record({ ...judge(measurement, value, recordOnly(unit)), note });
  if (excess !== 0) context.record(judge(`${measurement}-excess`, Number(excess.toFixed(2)), recordOnly(unit)));
}

/** Undefined where no instrument reads it. */
export async function readAir(context: StepContext, place: 'ambient' | 'chamber', quantity: AmbientQuantity) {
  const source = context.tools.air?.[place]?.[quantity];
  if (!source) return undefined;
  const { instrument: name, query } = source;
  const instrument = entryOf(context.tools.air?.instruments ?? {}, name);
  if (!instrument) throw new StationFault('station.no-instrument', { name });
  const { reply, identity } = await instrument.query(query);
  const [value, [least, most]] = [valueOf(name, source, reply), SENSIBLE[quantity]];
  if (value < least || value > most)
    throw new StationFault('fault.instrument-reply', { name, query, reply, detail: `That is no ${quantity}` });
  context.attach({ instruments: { [name]: identity } });
  return Number(value.toFixed(2));
}

async function read(context: StepContext, quantity: AmbientQuantity): Promise<void> {
  const value = await readAir(context, 'ambient', quantity);
  if (value !== undefined) record(context, quantity, value, 'instrument');
}

/** The room is not the panel's doing, so it fails none. Optical steps after this one mark their limits by it. */
export const ambient = stepType({
  type: 'ambient',
  timeoutMs: PERSON_MS,
  onlyPrepares: true,
  needs(spec, { conditions }, recipe) {
    const isLate = recipe.slice(0, recipe.indexOf(spec)).some(({ type }) => type === 'optics');
    const isFirst = recipe.find(({ type }) => type === spec.type) === spec;
    return {
      problems: [
        !conditions?.ambientC && 'This step needs conditions.ambientC',
        isFirst && isLate && 'Put this step before optics, whose limits it marks',
      ],
    };
  },
  async run(context) {
    await read(context, 'humidity');
    if (context.tools.air?.ambient?.temperature) return read(context, 'temperature');
    const { measurement: name, unit } = AMBIENT.temperature;
    const typed = await askNumber(context, { name, unit, plausible: { least: 0, most: MOST_TYPED_C } });
    record(context, 'temperature', typed, 'typed');
  },
});

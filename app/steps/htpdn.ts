import { judge, MUST_BE_TRUE } from '../limits/measurement.ts';
import { StationFault } from '../text/errors.ts';
import { fixtureOf } from './context.ts';
import { needing } from './equipment.ts';
import { restart } from './restart.ts';
import { MACHINE_MS, stepType } from './step-type.ts';

/** A V-by-One receiver pulls HTPDN low while it has power. A wire that is low without that would pass any panel. */
export const htpdn = stepType({
  type: 'htpdn',
  timeoutMs: MACHINE_MS,
  checks: (_spec, _profile, { ownFixture, wired }) => [
    needing('htpdn', { fixture: ownFixture, wire: wired.includes('htpdn') }),
  ],
  async run(context) {
    const fixture = fixtureOf(context);
    await restart(context, async () => {
      if (await fixture.status('htpdn', 'unpowered')) throw new StationFault('fault.input-stuck', { input: 'htpdn' });
      return {};
    });
    context.record(judge('htpdn', Number(await fixture.status('htpdn')), MUST_BE_TRUE));
  },
});

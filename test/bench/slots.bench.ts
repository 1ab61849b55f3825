import { expect, it } from 'vitest';
import { sleep } from '../../app/time/clock.ts';
import { RealClock } from '../../native/time/real-clock.ts';
import { MODELS, serialNumbered } from '../support/datasheets.ts';
import { SLOW_PC } from '../support/fixtures.ts';
import { openSlots } from '../support/slots.ts';
import { report, sizeOr } from './support.ts';

const CHANGE_MS = 8000;
const LOOK_MS = 1500;
/** Their hands are slower than this, so it adds nothing that matters. */
const GLANCE_MS = 5;

/**
 * An operator who answers whatever is asked, and otherwise changes any panel that has its verdict.
 * The count starts at a scan, once every slot has had two panels, and ends at a scan for the same slot.
 */
async function panelsAnHour(model, count, panels, options = {}) {
  const config = { simulator: { slots: count, ...SLOW_PC } };
  const { station, slots, clock, call } = await openSlots({ model, config, attended: true, ...options });
  // As a screen would, so that publishing is part of the work.
  station.publisher.subscribe((state) => JSON.stringify(state));
  const scannedAt = [];
  let looks = 0;
  while (scannedAt.length <= 2 * count + panels) {
    const [prompt, free] = [slots.attended?.prompts.open, slots.all.find(({ busy }) => !busy)];
    if (prompt) {
      await sleep(clock, LOOK_MS);
      await call('answer', { id: prompt.id, answer: { kind: 'pass' } });
      looks = prompt.count;
    } else if (free && !slots.attended) {
      expect(free.result?.outcome ?? 'pass').toBe('pass');
      await sleep(clock, CHANGE_MS);
      scannedAt.push(clock.now());
      await call('scan', { text: serialNumbered(scannedAt.length), slot: free.number });
    } else await sleep(clock, GLANCE_MS);
  }
  await station.close();
  const eachMs = (scannedAt.at(-1) - scannedAt[2 * count]) / panels;
  return { perHour: 3_600_000 / eachMs, alone: 3_600_000 / (CHANGE_MS + looks * LOOK_MS) };
}

async function compare(name, model, panels, options = () => ({})) {
  const one = await panelsAnHour(model, 1, panels, options());
  const two = await panelsAnHour(model, 2, panels, options());
  report(`${name}: the operator alone`, two.alone, 'panels/h');
  report(`${name}: one slot`, one.perHour, 'panels/h');
  report(`${name}: two slots`, two.perHour, 'panels/h');
  report(`${name}: two slots, of the operator alone`, (100 * two.perHour) / two.alone, '%', 95, true);
  report(`${name}: two slots over one`, two.perHour / one.perHour, '×');
}

it.each(MODELS)('panels an hour of %s, on the virtual clock', (model) => compare(model, model, sizeOr(20)));

it('panels an hour on the real clock', () =>
  compare(`${MODELS[0]}, real clock`, MODELS[0], sizeOr(4), () => ({ clock: new RealClock() })));

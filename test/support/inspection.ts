import { isVisual } from '../../app/prompts/fitting.ts';
import { sleep } from '../../app/time/clock.ts';
import { SERIAL } from './datasheets.ts';
import { readyLine } from './line.ts';

/** A metre by half a metre, so that distances can be read off the places. The centre is 0.25 to 0.75 each way. */
export const TABLE = {
  assumed: 'A test',
  activeAreaMm: { width: 1000, height: 500 },
  centreZone: { width: 0.5, height: 0.5 },
  grades: [
    { name: 'A', most: { 'dark-dot': 1 }, mostInCentre: { dots: 0 } },
    {
      name: 'B',
      most: { 'bright-dot': 2, 'dark-dot': 3, 'dark-pair': 1, dots: 4 },
      mostInCentre: { 'bright-dot': 0 },
      leastDistanceMm: 15,
    },
  ],
};

export const MODULE = 'S500DJ2-KS5';
export const graded = (inspection = {}, rest = {}) => ({
  inspection: { tables: { [MODULE]: TABLE }, ...inspection },
  ...rest,
});

export const defect = (code, x = undefined, y = undefined) => ({
  kind: 'defect',
  defect: code,
  ...(x !== undefined && { at: { x, y } }),
});

/** A line whose operator has only a scanner, and takes their time. */
export async function withScanner(config) {
  const line = await readyLine(config, MODULE, 'operator', { simulatedOperator: false });
  const slot = () => line.station.slots.current;
  async function next() {
    await sleep(line.clock, 1500);
    while (slot().busy && !slot().prompts.open) await sleep(line.clock, 20);
    return slot().prompts.open;
  }
  /** Gives what is asked after them, or else the refusal. */
  async function scans(...texts) {
    for (const text of texts) {
      await sleep(line.clock, 1500);
      await line.call('scan', { text });
      const refusal = line.state().notice;
      if (refusal?.tone === 'refusal') return refusal.message.key;
      await next();
    }
    return slot().prompts.open;
  }
  async function passRest() {
    while (slot().prompts.open && isVisual(slot().prompts.open)) await scans('CMDPASS');
    return slot().result;
  }
  return { ...line, scans, next, passRest, begin: (serial = SERIAL) => scans(serial) };
}

import type { Settings } from '../../app/config/settings.ts';
import type { Disposition } from '../../app/inspection/disposition.ts';
import { addDays, localDate } from '../../app/shifts/schedule.ts';
import { Refusal } from '../../app/text/errors.ts';
import type { Records } from '../storage/records.ts';
import { SAMPLED_FAULTS, sampleRuns } from './samples.ts';
import { Synthesiser, type Panel } from './synthesiser.ts';

const DEMO_FILLED = 'demo-filled';

const WEEK_MS = 7 * 86_400_000;
const PANELS = 5000;
const PANELS_IN_A_LOT = 70;
const PANELS_IN_A_JOB = 625;
const DRIFTING_PANELS = 130;
const DRIFT_DEPTH = 0.12;
/** Late in the week, so that it shows in the last day's report too. */
const BAD_LOT = 66;
const BAD_LOT_FAILS = 0.35;
const BAD_LOT_LINES_AT_X = 0.72;
const USUAL_FAULTS = 0.035;
/** Most of these pass, with a grade. */
const STRAY_DOTS = 0.04;
const DISPOSED_AS: Record<string, Disposition> = { line: 'return', 'light-leak': 'repair', dim: 'repair' };

/** A week that ends now, with a bad lot and a fading luminance to find. Resolves with the number of runs. */
export async function fillDemoWeek(
  records: Records,
  settings: Settings,
  nowMs: number,
  progress: (done: number, total: number) => void,
): Promise<number> {
  if (records.state.get(DEMO_FILLED)) throw new Refusal('demo.filled');
  const models = await sampleRuns();
  const synthesiser = new Synthesiser(records, settings);
  const { random } = synthesiser;
  const paceMs = WEEK_MS / PANELS;
  const firstMade = addDays(localDate(nowMs, settings.config.timeZone), -100);
  let runs = 0;

  function panelNumbered(index: number): Panel | undefined {
    const [lot, jobNumber] = [Math.floor(index / PANELS_IN_A_LOT), Math.floor(index / PANELS_IN_A_JOB)];
    const samples = models[jobNumber % models.length];
    if (!samples) return undefined;
    const job = `DEMO-${101 + jobNumber}`;
    if (index % PANELS_IN_A_JOB === 0)
      records.line.saveJob({
        workOrder: job,
        model: samples.profile.model,
        recipe: 'line',
        quantity: PANELS_IN_A_JOB,
        cartonSize: null,
      });
    const atMs = nowMs - WEEK_MS + (index + random.between(0, 0.3)) * paceMs;
    const usual =
      random.next() < USUAL_FAULTS
        ? SAMPLED_FAULTS[Math.floor(random.next() ** 1.5 * SAMPLED_FAULTS.length)]
        : random.next() < STRAY_DOTS
          ? 'dark-dot'
          : undefined;
    const isOfBadLot = lot === BAD_LOT && random.next() < BAD_LOT_FAILS;
    return {
      ...{ samples, job, atMs, operator: `Demo operator ${synthesiser.shiftAt(atMs).name}` },
      made: {
        date: addDays(firstMade, lot),
        sequence: index,
        codes: { line: String(1 + (lot % 3)), revision: lot < 40 ? 'C1' : 'C2' },
      },
      fault: isOfBadLot ? 'line' : usual,
      defectsAtX: isOfBadLot ? BAD_LOT_LINES_AT_X : undefined,
      brightness: 1 - DRIFT_DEPTH * Math.max(0, 1 - (PANELS - index) / DRIFTING_PANELS),
    };
  }

  records.sql.transaction(() => {
    for (let index = 0; index < PANELS; index++) {
      progress(index, PANELS);
      const panel = panelNumbered(index);
      if (!panel) continue;
      const { outcome, serial } = synthesiser.add(panel);
      // An error is always tested again, and so is a current that a reseated cable may mend.
      const again = outcome === 'error' || panel.fault === 'overcurrent';
      if (again) synthesiser.add({ ...panel, fault: undefined, atMs: panel.atMs + 0.4 * paceMs });
      else if (outcome === 'fail')
        records.dispositions.give(serial, DISPOSED_AS[panel.fault ?? ''] ?? 'scrap', {
          who: panel.operator ?? '',
          reason: '',
        });
      runs += again ? 2 : 1;
    }
    records.state.set(DEMO_FILLED, true);
  });
  return runs;
}

import { entersYield } from '../runs/record.ts';
import type { RunFacts } from './digest.ts';
import { Groups, standsOut } from './tallies.ts';

const blank = (station: string | null, slot: number) => ({
  station,
  slot,
  runs: { total: 0, pass: 0, fail: 0, error: 0, aborted: 0 },
  firstPass: { tested: 0, passed: 0 },
  failedSteps: new Groups<{ step: string; count: number }>(),
});

/** Production runs by where the panel lay, so that one bad fixture shows. */
export class SlotTally {
  private readonly stations = new Groups<Groups<ReturnType<typeof blank>, number>>();

  /** Within one station's records, a slot is the same fixture whatever the station was called. */
  constructor(private readonly byStation: boolean) {}

  add(run: RunFacts): void {
    const station = this.byStation ? run.station : null;
    const own = this.stations.of(station ?? '', () => new Groups()).of(run.slot, () => blank(station, run.slot));
    own.runs.total++;
    own.runs[run.outcome]++;
    if (!entersYield(run)) return;
    own.firstPass.tested += Number(run.firstJudged);
    own.firstPass.passed += Number(run.firstJudged && run.outcome === 'pass');
    const step = run.outcome === 'fail' && run.cause?.step;
    if (step) own.failedSteps.of(step, () => ({ step, count: 0 })).count++;
  }

  figures() {
    const slots = this.stations.sorted().flatMap((slots) => slots.sorted());
    const fails = slots.map(({ firstPass: { tested, passed } }) => ({ tested, failed: tested - passed }));
    const errors = slots.map(({ runs }) => ({ tested: runs.total, failed: runs.error }));
    const [byFails, byErrors] = [standsOut(fails), standsOut(errors)];
    return slots.map(({ failedSteps, ...slot }, index) => ({
      ...slot,
      firstPassYield: slot.firstPass.tested > 0 ? slot.firstPass.passed / slot.firstPass.tested : null,
      topFailingStep: failedSteps.sorted().sort((a, b) => b.count - a.count)[0] ?? null,
      standsOut: Boolean(byFails[index] || byErrors[index]),
    }));
  }
}

/** A station with one slot has nothing to compare. */
export const hasFurtherSlots = (slots: readonly { slot: number }[]): boolean => slots.some(({ slot }) => slot !== 1);

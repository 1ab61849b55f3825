import { inSlot } from '../audit/audit.ts';
import { poweringOf, stepsHere } from '../config/recipe-here.ts';
import { externalIn } from '../config/station-config.ts';
import type { Facts } from '../gate/facts.ts';
import { goldenHasPassed, goldenSerialOf } from '../gate/unit.ts';
import { memoryOfSlot } from '../memory/memory.ts';
import type { RunSummary } from '../runs/record.ts';
import { shiftAt } from '../shifts/schedule.ts';
import { message, type Message } from '../text/message.ts';
import { calibrationWarnings } from './calibration.ts';
import type { LineParts } from './parts.ts';

/** Each golden panel's latest run at the last restore. None of them opens the line. */
export const RESTORED_GOLDEN_RUNS = 'restored-golden-runs';

/** Reasons to doubt the station itself. */
export class Readiness {
  constructor(
    private readonly parts: LineParts,
    private readonly simulated: boolean,
  ) {}

  /** The golden panel that must pass in this slot, in this shift, before the model is tested there. */
  goldenDue({ profile, recipe }: Pick<Facts, 'profile' | 'recipe'>, slot = 1, wallMs = this.parts.clock.wallMs()) {
    const settings = this.parts.settings();
    const { config } = settings;
    const serial = goldenSerialOf(config, profile.model);
    if (serial === undefined) return undefined;
    const runs = this.parts.archive.attempts(serial).filter((run) => run.slot === slot);
    const restored = this.parts.memory.get<string[]>(RESTORED_GOLDEN_RUNS)?.includes(runs.at(-1)?.id ?? '');
    const external = externalIn(config);
    const hasPassed = goldenHasPassed(
      runs,
      profile,
      recipe,
      shiftAt(config, wallMs).start,
      external && ((name) => poweringOf(stepsHere(settings, profile, name, this.simulated)).checksNotMade),
    );
    return !restored && hasPassed ? undefined : serial;
  }

  insertions(model: string, slot = 1): number {
    return memoryOfSlot(this.parts.memory, slot).get<number>(`harness/${model}`) ?? 0;
  }

  countInsertion({ model, slot }: Pick<RunSummary, 'model' | 'slot'>): void {
    memoryOfSlot(this.parts.memory, slot).set(`harness/${model}`, this.insertions(model, slot) + 1);
  }

  harnessReplaced(model: string, who: string, slot = 1): void {
    const entry = {
      who,
      action: 'harness-replaced',
      subject: inSlot(slot, model),
      before: String(this.insertions(model, slot)),
      after: '0',
    } as const;
    this.parts.audit.record(entry, () => memoryOfSlot(this.parts.memory, slot).set(`harness/${model}`, 0));
  }

  warnings(model: string | undefined, slots: readonly number[]): Message[] {
    const { config } = this.parts.settings();
    const worn = slots.flatMap((slot) => {
      const count = model === undefined ? 0 : this.insertions(model, slot);
      if (count < config.line.harnessLife) return [];
      return slots.length > 1
        ? message('slots.harness-worn', { count, slot })
        : message('trust.harness-worn', { count });
    });
    return [...calibrationWarnings(config, this.parts.clock.wallMs()), ...worn];
  }
}

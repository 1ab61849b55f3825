import { poweringOf, stepsHere } from '../config/recipe-here.ts';
import { externalIn } from '../config/station-config.ts';
import type { Facts } from '../gate/facts.ts';
import { goldenHasPassed, goldenSerialOf } from '../gate/unit.ts';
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

  /** The golden panel that must pass in this shift before the model is tested. */
  goldenDue({ profile, recipe }: Pick<Facts, 'profile' | 'recipe'>, wallMs = this.parts.clock.wallMs()) {
    const settings = this.parts.settings();
    const { config } = settings;
    const serial = goldenSerialOf(config, profile.model);
    if (serial === undefined) return undefined;
    const runs = this.parts.archive.attempts(serial);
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

  insertions(model: string): number {
    return this.parts.memory.get<number>(`harness/${model}`) ?? 0;
  }

  countInsertion(model: string): void {
    this.parts.memory.set(`harness/${model}`, this.insertions(model) + 1);
  }

  harnessReplaced(model: string, who: string): void {
    const entry = {
      who,
      action: 'harness-replaced',
      subject: model,
      before: String(this.insertions(model)),
      after: '0',
    } as const;
    this.parts.audit.record(entry, () => this.parts.memory.set(`harness/${model}`, 0));
  }

  warnings(model: string | undefined): Message[] {
    const { config } = this.parts.settings();
    const count = model === undefined ? 0 : this.insertions(model);
    const worn = count >= config.line.harnessLife ? [message('trust.harness-worn', { count })] : [];
    return [...calibrationWarnings(config, this.parts.clock.wallMs()), ...worn];
  }
}

import { equipmentIn, vcomChipFor } from '../config/settings.ts';
import { entryOf } from '../files/schema-parts.ts';
import { codesOffered } from '../inspection/codes.ts';
import type { Profile } from '../profiles/profile.ts';
import type { StepSpec } from '../profiles/recipe.ts';
import type { OpenRun } from '../runs/record.ts';
import type { RunTools } from '../steps/context.ts';
import { needsOf } from '../steps/list.ts';
import { Refusal } from '../text/errors.ts';
import { ignore } from '../time/concurrency.ts';
import type { VcomChip } from '../vcom/descriptor.ts';
import { WaitingReports } from '../visual-check/waiting-reports.ts';
import type { Slot } from './slot.ts';

export interface TuningLog {
  /** The optima of a model's latest good panels, in percent of the chip's range. */
  recentPercent(model: string): number[];
  commitsOf(serial: string): number;
  everStored(model: string, chip: VcomChip): boolean;
  /** Durable when it returns. It throws on a run's second. */
  recordIntent(run: OpenRun, chip: VcomChip, code: number): void;
}

/** Refuses a recipe whose tools are missing, before any run exists. The result hands them to the run. */
export function gatherTools(
  slot: Slot,
  tunings: TuningLog,
  profile: Profile,
  recipe: readonly StepSpec[],
  wallMs: number,
): (run: OpenRun) => RunTools {
  const { probe, instruments, camera, settings, oscilloscope, air } = slot.parts;
  const programs = slot.parts.programs();
  const needs = needsOf(recipe, profile);
  for (const { instrument, program } of needs) {
    if (instrument && !entryOf(instruments, instrument.name))
      throw new Refusal('station.no-instrument', { name: instrument.name });
    if (program && !entryOf(programs, program)) throw new Refusal('station.no-program', { name: program });
  }
  const tuned = needs.some(({ vcomChip }) => vcomChip);
  const chip = tuned ? vcomChipFor(settings(), profile, slot.simulation !== undefined) : undefined;
  if (tuned && !chip) throw new Refusal('station.vcom-chip', { model: profile.model });
  const points = needs.flatMap(({ lightBoxPoints = [] }) => lightBoxPoints);
  const lightBox = points.length > 0 ? slot.lightBox.requireReference(wallMs, points) : undefined;

  return (run) => {
    // It gets ready during the power-up. A failure shows at the first reading, which tries again.
    if (needs.some(({ usesProbe }) => usesProbe) && !slot.borrowed.parts.probe)
      probe?.prepare(profile.video.outputHz).catch(ignore);
    const vcom = chip && {
      chip,
      readOnly: run.purpose === 'golden',
      recentPercent: () => tunings.recentPercent(profile.model),
      commitsSoFar: () => tunings.commitsOf(run.serial),
      everStored: () => tunings.everStored(profile.model, chip),
      recordIntent: (code: number) => tunings.recordIntent(run, chip, code),
    };
    const { config } = settings();
    const { defects, leastViewMs, viewMsByPattern, plantedDots } = config.inspection;
    const inspection = {
      ...{ leastViewMs, viewMsByPattern, plantedDots, random: Math.random, waiting: new WaitingReports() },
      ...{ camera: camera(), cameraPatterns: config.camera?.onPatterns },
      codes: codesOffered(defects, profile.grading !== undefined),
    };
    return {
      ...{ probe, lightBox, vcom, instruments, programs, inspection, oscilloscope, air },
      equipment: equipmentIn(settings(), slot.simulation !== undefined),
      mostFileBytes: 1e6 * config.maxRunFilesMB,
    };
  };
}

import { ages, hoursIn } from '../ageing/progress.ts';
import { otherKind } from '../gate/unit.ts';
import type { ScanRouter } from '../line/scan-router.ts';
import type { Slot } from '../slots/slot.ts';

/** The parts of the line's state that come from the database, read beforehand so that drawing never does. */
export function readReadiness({ intake: { jobs, readiness }, parts }: ScanRouter) {
  const job = jobs.current;
  const numbers = parts.slots.all.map(({ number }) => number);
  const interruptedIn = ({ busy, seat: { occupant } }: Slot) => {
    if (!job?.profile.recipes[job.recipe]?.some(ages) || busy || occupant === undefined) return null;
    const found = parts.panels.interruptedAgeing(parts.panels.lookUp(occupant), job.profile, job.recipe);
    return found ? { serial: occupant, ...hoursIn(found), since: found.gap.from } : null;
  };
  return {
    bySlot: numbers.map((slot) => ({
      interrupted: interruptedIn(parts.slots.at(slot)),
      goldenDue: (job && readiness.goldenDue(job, slot)) ?? null,
      insertions: job ? readiness.insertions(job.model, slot) : 0,
    })),
    warnings: readiness.warnings(job?.model, numbers),
    recentJobs: job ? [] : parts.store.recentJobs(4),
  };
}
export type ReadReadiness = ReturnType<typeof readReadiness>;

function stageOf({ intake: { jobs }, parts: { people, attendance, notes } }: ScanRouter, slot: Slot) {
  if (!people.hasEngineer) return 'first-engineer';
  if (!attendance.person) return 'sign-in';
  if (!jobs.current) return 'job';
  return notes.of(slot).harness === jobs.current.model ? 'panel' : 'harness';
}

/** What differs from slot to slot. */
export function slotLineView(router: ScanRouter, slot: Slot, { bySlot }: ReadReadiness) {
  const { earlier, verdictStands, disposition } = router.parts.notes.of(slot);
  const { goldenDue = null, insertions = 0, interrupted = null } = bySlot[slot.number - 1] ?? {};
  return {
    stage: stageOf(router, slot),
    earlier,
    verdictStands,
    disposition,
    goldenDue,
    insertions,
    interrupted: slot.busy ? null : interrupted,
  } as const;
}

export function lineView(router: ScanRouter, { recentJobs }: ReadReadiness) {
  const { jobs, cartons, scanned } = router.intake;
  const { person } = router.parts.attendance;
  const { current } = jobs;
  const first = scanned.waiting.label;
  return {
    person: person ? { name: person.name, role: person.role } : null,
    challenge: router.parts.approval.view(),
    job: current
      ? {
          workOrder: current.workOrder,
          model: current.model,
          recipe: current.recipe,
          quantity: current.quantity,
          ...jobs.progress,
        }
      : null,
    draftWorkOrder: jobs.draft,
    carton: cartons.current,
    unconfirmedCarton: cartons.unconfirmed,
    panelId: scanned.waiting.panelId,
    firstLabel: first && { id: first.id, needs: otherKind(first.kind) },
    recentJobs,
  };
}

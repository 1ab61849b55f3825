import { otherKind } from '../gate/unit.ts';
import type { ScanRouter } from '../line/scan-router.ts';

/** The parts of the line's state that come from the database, read between runs so that drawing never does. */
export function readReadiness({ intake: { jobs, readiness }, parts }: ScanRouter) {
  const model = jobs.current?.model;
  return {
    goldenDue: (jobs.current && readiness.goldenDue(jobs.current)) ?? null,
    insertions: model ? readiness.insertions(model) : 0,
    warnings: readiness.warnings(model),
    recentJobs: model ? [] : parts.store.recentJobs(4),
  };
}

function stageOf({ intake: { jobs }, parts: { people, attendance } }: ScanRouter) {
  if (!people.hasEngineer) return 'first-engineer';
  if (!attendance.person) return 'sign-in';
  if (!jobs.current) return 'job';
  return jobs.harness === jobs.current.model ? 'panel' : 'harness';
}

export function lineView(router: ScanRouter) {
  const { jobs, cartons, scanned, earlier } = router.intake;
  const { person } = router.parts.attendance;
  const { current } = jobs;
  const first = scanned.waiting.label;
  return {
    stage: stageOf(router),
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
    earlier,
    verdictStands: router.verdictStands,
    disposition: router.disposition,
  };
}

import { otherKind } from '../gate/unit.ts';
import type { Desk } from './desk.ts';

/** The parts of the line's state that come from the database, read between runs so that drawing never does. */
export function readTrust({ admission: { jobs, trust }, parts }: Desk) {
  const model = jobs.current?.model;
  return {
    goldenDue: (jobs.current && trust.goldenDue(jobs.current)) ?? null,
    insertions: model ? trust.insertions(model) : 0,
    warnings: trust.warnings(model),
    recentJobs: model ? [] : parts.store.recentJobs(4),
  };
}

function stageOf({ admission: { jobs }, parts: { people, attendance } }: Desk) {
  if (!people.hasEngineer) return 'first-engineer';
  if (!attendance.person) return 'sign-in';
  if (!jobs.current) return 'job';
  return jobs.harness === jobs.current.model ? 'panel' : 'harness';
}

export function lineView(desk: Desk) {
  const { jobs, cartons, scanned, earlier } = desk.admission;
  const { person } = desk.parts.attendance;
  const { current } = jobs;
  const first = scanned.waiting.label;
  return {
    stage: stageOf(desk),
    person: person ? { name: person.name, role: person.role } : null,
    challenge: desk.parts.challenge.view(),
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
    verdictStands: desk.verdictStands,
  };
}

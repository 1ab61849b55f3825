import type { Routing } from '../runs/record.ts';
import { Refusal } from '../text/errors.ts';
import type { Admitted, Facts, Objection } from './facts.ts';
import { isGolden, RULES, serialIn } from './rules.ts';
import { namesOf, panelIdOf } from './unit.ts';

function routingOf({ plant, routeOverride }: Facts): Routing | undefined {
  if (plant?.route?.answer !== 'unreachable') return plant?.route && { answer: 'accepted' };
  const { detail } = plant.route;
  return routeOverride ? { answer: 'overridden', detail, ...routeOverride } : { answer: 'unreachable', detail };
}

/** May this panel be powered, and as what? Every host asks here. */
export function askGate(facts: Facts): Admitted | Objection {
  for (const rule of RULES) {
    const objection = rule(facts);
    if (objection) return objection;
  }
  const serial = serialIn(facts);
  return {
    answer: 'yes',
    serial,
    purpose: isGolden(facts) ? 'golden' : 'production',
    panelId: facts.panelId?.id ?? panelIdOf(facts.panel) ?? null,
    newLink: namesOf(facts.panel).find(({ id, linkedTo }) => id !== serial && linkedTo === undefined),
    route: routingOf(facts),
  };
}

/** A host with people at it can go on to ask for the label or the lead. Any other just refuses. */
export class GateRefusal extends Refusal {
  constructor(
    readonly objection: Objection,
    readonly facts?: Facts,
  ) {
    super(objection.reason.key, objection.reason.params);
  }
}

export function refuseOn(objection: Objection | undefined): void {
  if (objection) throw new GateRefusal(objection);
}

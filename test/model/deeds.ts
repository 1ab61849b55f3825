// What people do at the station, sensible or not.
import fc from 'fast-check';
import { APPROVAL } from '../support/line.ts';
import { anyDeedOf } from './any-deed.ts';
import { LAMP, MODULE, PLAIN, TWO_LABELS, unitOf, UNITS } from './world.ts';

const oneOf = (...values) => fc.constantFrom(...values);
const anyModel = oneOf(MODULE, MODULE, LAMP);
const anyLabel = oneOf(...UNITS.flat());
const anyRole = oneOf('operator', 'lead', 'lead', 'engineer');
const anyFault = fc.option(
  oneOf('overcurrent', 'dim', 'dim', 'line', 'loose-harness', 'unplugged', 'bus-glitch', 'left-seated', 'left-seated'),
  { freq: 2 },
);
/** How the operator goes on with a run, if the deed has started one. */
const anyManner = oneOf('careful', 'careful', 'careful', 'rejects', 'aborts', 'aborts', 'walks away');

async function seeThrough(world, manner) {
  if (manner === 'walks away') return;
  for (; world.busy; await world.wait(200)) {
    const { prompt } = world.bench.state();
    if (!prompt) continue;
    if (manner === 'aborts') await world.scan('CMDABORT');
    else await world.scan(manner === 'rejects' && prompt.kind === 'visual' ? 'CMDMURA' : 'CMDPASS');
  }
}

async function actAs(world, role) {
  // With a question open, the simulated bench's button for a lead would answer it instead.
  await world.tries('cancel');
  if (world.bench.state().line.challenge) await world.tries('approve', APPROVAL);
  if (await world.tries('bench.act-as', { role })) world.role = role;
}

async function fitHarness(world, model) {
  await world.scan(`HARNESS${model}`);
  if (!world.busy) world.harness = model;
}

export async function setUp(world, role, model, recipe) {
  await actAs(world, role);
  await world.tries('job.start', { workOrder: `${model}-${recipe}`, model, recipe });
  await fitHarness(world, model);
}

async function testPanel(world, label, fault, manner, leadComes) {
  if (!world.busy) world.bench.sim.setFault(fault);
  await world.scan(label);
  if (world.bench.state().line.firstLabel)
    await world.scan(unitOf(label).find((other) => other !== label) ?? 'CMDCANCEL');
  await world.observe();
  if (leadComes) await approve(world, 'walks away');
  await seeThrough(world, manner);
}

async function approve(world, manner) {
  const { challenge } = world.bench.state().line;
  if (!challenge) return;
  const unit = unitOf(challenge.subject);
  // Noted first, as the approval starts the run.
  if (challenge.kind === 'failure-stands') world.noteCleared(unit);
  world.approved.add(unit);
  await world.tries('approve', APPROVAL);
  await world.observe();
  await seeThrough(world, manner);
}

/** Something that only a lead may do. The ledger has it only if the station took it. */
const asLead = (attempt, note) =>
  async function leadsDeed(world, ...args) {
    if (!(await attempt(world, ...args))) return;
    if (!['lead', 'engineer'].includes(world.role)) throw new Error(`Allowed for ${world.role}`);
    note(world, ...args);
  };
const reason = 'Checked';

const DEEDS = {
  testPanel: [20, testPanel, anyLabel, anyFault, anyManner, oneOf(true, true, false)],
  hideFailure: [5, (world, label) => testPanel(world, label, 'dim', 'aborts', true), anyLabel],
  approve: [1, approve, anyManner],
  setUp: [7, setUp, anyRole, anyModel, oneOf('line', 'audit')],
  changeJob: [1, (world, model) => world.tries('job.start', { workOrder: model, model, recipe: 'line' }), anyModel],
  fitHarness: [1, fitHarness, anyModel],
  actAs: [1, actAs, anyRole],
  strayScan: [2, (world, text) => world.scan(text), oneOf('CMDPASS', 'CMDLINE', 'CMDABORT', 'CMDCANCEL', 'NONSENSE')],
  wait: [1, (world, ms) => world.wait(ms), oneOf(300, 1500, 6000)],
  finishRun: [2, seeThrough, anyManner],
  emergencyStop: [
    1,
    async (world) => {
      for (const pressed of [true, false]) await (world.bench.sim.setEmergencyStop(pressed), world.wait(400));
    },
  ],
  restart: [
    1,
    async (world, setsUp) => {
      await world.bench.station.close();
      await world.open();
      if (setsUp) await setUp(world, 'operator', MODULE, 'line');
    },
    fc.boolean(),
  ],
  hold: [
    1,
    asLead(
      (world, label) => world.importList('hold', `serial\n${label}`),
      (world, label) => world.holds.add(label),
    ),
    anyLabel,
  ],
  release: [
    3,
    asLead(
      (world, serial) => world.tries('hold.release', { serial, reason }),
      (world, serial) => world.holds.delete(serial),
    ),
    anyLabel,
  ],
  correctModel: [
    1,
    asLead(
      (world, label, model) => world.tries('panel.correct-model', { label, model, reason }),
      (world, label, model) => world.corrected.set(unitOf(label), model),
    ),
    oneOf(...PLAIN.flat()),
    anyModel,
  ],
  clearFailures: [
    1,
    asLead(
      (world, label) => world.tries('panel.clear-failures', { label, reason }),
      (world, label) => world.noteCleared(unitOf(label)),
    ),
    anyLabel,
  ],
};

/** Nothing in its serial gives a panel's model, so the one with two labels comes on a packing list. */
export async function receivePanels(world) {
  await actAs(world, 'lead');
  await world.importList('packing', `serial,carton,model\n${TWO_LABELS[0]},BOX1,${LAMP}`);
}

export const anyDeed = anyDeedOf(DEEDS);

import type { Command } from 'commander';
import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import type { Services } from '../../app/api/services.ts';
import { COMMAND_LINE } from '../../app/audit/audit.ts';
import { externalIn, hasSimulatedCamera, MOST_SLOTS } from '../../app/config/station-config.ts';
import { TesterPower } from '../../app/external/power.ts';
import { unknownName } from '../../app/files/schema-parts.ts';
import { GateRefusal } from '../../app/gate/gate.ts';
import { otherKind } from '../../app/gate/unit.ts';
import { decodeLabel, namesOnePanel, type Label, type LabelContext } from '../../app/labels/decode.ts';
import type { TestRequest } from '../../app/line/tester.ts';
import { findProfile, findRecipe } from '../../app/profiles/catalogue.ts';
import { DEFAULT_RECIPE } from '../../app/profiles/recipe.ts';
import { runJson } from '../../app/runs/kept.ts';
import type { Outcome, RunRecord } from '../../app/runs/record.ts';
import { parseInstant } from '../../app/shifts/schedule.ts';
import type { Slot } from '../../app/slots/slot.ts';
import { noteSwitchRepaired } from '../../app/slots/switch-repair.ts';
import { Abort, describe, Refusal } from '../../app/text/errors.ts';
import { ENGLISH } from '../../app/text/languages.ts';
import { english, message } from '../../app/text/message.ts';
import { firstOf, ignore, untilAborted } from '../../app/time/concurrency.ts';
import { translator } from '../../app/translation/translator.ts';
import type { SimBench } from '../../native/sim/bench.ts';
import { checkFault } from '../../native/sim/faults.ts';
import { RealClock } from '../../native/time/real-clock.ts';
import { VirtualClock } from '../../native/time/virtual-clock.ts';
import { refuseStationFile } from '../data/files.ts';
import { DataFolder } from '../data/folder.ts';
import { loadSettings } from '../settings/load-settings.ts';
import { slotsIn } from '../settings/slot-settings.ts';
import { closeOnceOpen, dataPathFor } from '../station/launch.ts';
import { guardProcess, hearPendingStop } from '../station/process-guard.ts';
import { Station } from '../station/station.ts';
import { WebHost } from '../web/web-host.ts';
import { act, EXIT, wholeNumber, withRecords, type CommonFlags } from './command.ts';
import { runText } from './present-run.ts';
import { promptOnTerminal } from './terminal-operator.ts';
import { contextIn } from './typed-labels.ts';
import { printWarnings } from './warnings.ts';

interface RunFlags extends CommonFlags {
  model: string;
  serial: string;
  otherLabel?: string;
  panelId?: string;
  recipe: string;
  operator?: string;
  slot?: number;
  afresh?: boolean;
  progress?: boolean;
  switchRepaired?: boolean;
  overrideRoute?: string;
  seed?: number;
  fault?: string;
  fast?: boolean;
  at?: string;
  trace?: string;
  vcomChip?: string;
  withoutProbe?: boolean;
}

const SIMULATOR_FLAGS = ['seed', 'fault', 'fast', 'at', 'trace', 'vcomChip', 'withoutProbe'] as const;
const EXIT_FOR: Record<Outcome, number> = { pass: EXIT.done, fail: EXIT.fail, error: EXIT.error, aborted: EXIT.error };
const OPERATOR_WAIT_MS = 120_000;
const MAX_OPERATOR_LENGTH = 200;

function readLabels({ serial, otherLabel, panelId }: RunFlags, context: LabelContext) {
  const label = decodeLabel(serial, context);
  if (!namesOnePanel(label)) throw new Refusal('label.not-a-serial', { kind: label.kind, id: label.id });
  const read = (flag: string, text: string | undefined, kind: Label['kind']) => {
    const found = text === undefined ? undefined : decodeLabel(text, context);
    if (!found || found.kind === kind) return found;
    throw new Refusal('input.invalid', {
      detail: `${flag} takes the panel’s ${kind} label, and ${found.id} is a ${found.kind} label`,
    });
  };
  return {
    label,
    otherLabel: read('--other-label', otherLabel, otherKind(label.kind)),
    panelId: read('--panel-id', panelId, 'panel-id')?.id,
  };
}

/** Everything that needs no records is checked before the station opens. */
async function checkRequest(flags: RunFlags, folder: DataFolder) {
  const stray = SIMULATOR_FLAGS.find((flag) => flags[flag] !== undefined);
  if (stray && !flags.sim)
    throw new Refusal('sim.flag', { flag: `--${stray.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}` });
  if ((flags.operator?.length ?? 0) > MAX_OPERATOR_LENGTH) {
    throw new Refusal('input.invalid', { detail: `--operator takes at most ${MAX_OPERATOR_LENGTH} characters` });
  }
  const reason = flags.overrideRoute?.trim();
  if (reason === '' || (reason?.length ?? 0) > MAX_OPERATOR_LENGTH)
    throw new Refusal('input.invalid', {
      detail: `--override-route takes a reason of up to ${MAX_OPERATOR_LENGTH} characters`,
    });
  const settings = loadSettings(folder);
  if (!flags.sim && !settings.config.fixture) {
    const simulated = await withRecords({ data: folder.root }, ({ state }) => state.simulated);
    throw simulated ? new Refusal('data.is-simulated', { path: folder.root }) : new Refusal('station.no-fixture');
  }
  const count = slotsIn(settings, flags.sim ?? false).length;
  if (flags.slot === 0 || (flags.slot ?? 1) > count)
    throw new Refusal('slots.unknown', { slot: flags.slot ?? 1, count });
  const profile = findProfile(settings.profiles, flags.model);
  findRecipe(profile, flags.recipe);
  if (flags.withoutProbe) settings.config.simulator.probe = false;
  if (flags.vcomChip !== undefined) {
    const problem = unknownName('Vcom chip', flags.vcomChip, settings.vcomChips);
    if (problem) throw new Refusal('input.invalid', { detail: problem });
    settings.config.vcomChips = { [profile.model]: flags.vcomChip };
  }
  if (flags.fault !== undefined)
    checkFault(flags.fault, profile, externalIn(settings.config) !== undefined, hasSimulatedCamera(settings.config));
  const atMs = flags.at === undefined ? undefined : parseInstant(flags.at, settings.config.timeZone);
  const labels = readLabels(flags, contextIn(folder, settings, atMs ?? Date.now(), profile));
  const request: TestRequest = {
    ...labels,
    profile,
    recipe: flags.recipe,
    operator: flags.operator,
    afresh: flags.afresh,
    startedAtMs: atMs,
    routeOverride: reason ? { by: COMMAND_LINE, reason } : undefined,
  };
  return { request, settings };
}

function traceTo(file: string, bench: SimBench): () => void {
  refuseStationFile(file);
  try {
    fs.writeFileSync(file, '');
  } catch (error) {
    throw new Refusal('file.unwritable', { file, detail: describe(error) });
  }
  // Kept in memory and written at the end, as a write could stall an interval.
  const events: object[] = [];
  bench.onTrace = (event) => events.push(event);
  return () => {
    const truth = bench.fixture.connector?.truth();
    if (truth) fs.writeFileSync(file, [...events, truth].map((event) => `${JSON.stringify(event)}\n`).join(''));
  };
}

function reportProgress(station: Station, { number }: Slot): void {
  let reported = 0;
  station.publisher.subscribe(({ slots }) => {
    const run = slots[number - 1]?.run;
    for (const step of run?.steps.slice(reported) ?? []) console.error(`step ${step.name} ${step.outcome}`);
    reported = run?.steps.length ?? 0;
  });
}

/** Headless, the patterns come from a browser window that someone puts on the panel's display. */
async function awaitPatternWindow(
  host: WebHost,
  station: Station,
  display: number,
  stopped: () => boolean,
): Promise<void> {
  await host.listen(station, 0);
  console.error(`Open this full screen on the panel’s display: ${host.patternAddress(display)}`);
  const deadline = performance.now() + OPERATOR_WAIT_MS;
  while (!host.hasPatternWindow(display) && !stopped() && performance.now() < deadline) await delay(100);
}

/** No station watches the seat between two commands. So this one asks for the change of panel, and watches that. */
async function startOnNewPanel(
  { tester }: Services,
  slot: Slot,
  request: TestRequest,
  noOperator: AbortSignal | undefined,
) {
  try {
    return await tester.start(slot, request);
  } catch (error) {
    if (error instanceof GateRefusal && error.objection.answer === 'needs-label')
      throw new Refusal('gate.other-label-option', { detail: translator(() => ENGLISH).say(error.reason) });
    if (!noOperator || !(error instanceof Refusal) || error.reason.key !== 'gate.left-seated') throw error;
    const givingUp = firstOf(noOperator, AbortSignal.timeout(OPERATOR_WAIT_MS));
    await slot.prompts.ask({ kind: 'change-panel' }, givingUp).catch(() => Promise.reject(error));
    return tester.start(slot, request);
  }
}

/** A run that was cut short leaves the plant's tester on, under a reminder. */
async function switchedOff(power: Slot['power'], noOperator = new AbortController().signal): Promise<void> {
  if (!(power instanceof TesterPower)) return;
  const givingUp = firstOf(noOperator, AbortSignal.timeout(OPERATOR_WAIT_MS));
  await untilAborted(power.reminded(), givingUp).catch(ignore);
}

async function runOnce(flags: RunFlags): Promise<RunRecord> {
  const folder = new DataFolder(dataPathFor(flags));
  const { request, settings } = await checkRequest(flags, folder);
  printWarnings(settings);
  const clock = flags.fast ? new VirtualClock() : new RealClock();
  const host = new WebHost();
  const opening = Station.open({
    folder,
    headless: settings,
    simulated: flags.sim ?? false,
    clock,
    displayHost: host,
    simulatedOperator: true,
  });
  const stopping = new AbortController();
  guardProcess((why) => {
    stopping.abort();
    void closeOnceOpen(opening, why);
  });
  const station = await opening;
  await hearPendingStop();
  const slot = station.slots.at(flags.slot);
  const { simulation, power } = slot;
  const cleanUps: (() => void)[] = [() => host.close()];
  try {
    if (slot.usesPatternWindow)
      await awaitPatternWindow(host, station, slot.owners.display, () => stopping.signal.aborted);
    if (stopping.signal.aborted) throw new Abort('abort.shutdown');
    const terminal = simulation ? undefined : promptOnTerminal(station, slot, stopping.signal);
    if (terminal) cleanUps.push(terminal.close);
    if (simulation) {
      simulation.nextSeed = flags.seed;
      simulation.setFault(flags.fault ?? null);
      if (flags.trace !== undefined) cleanUps.push(traceTo(flags.trace, simulation));
    }
    if (clock instanceof VirtualClock) clock.paced = () => slot.patterns.waiting;
    if (flags.switchRepaired) noteSwitchRepaired(slot, station.records.audit, COMMAND_LINE);
    if (flags.progress) reportProgress(station, slot);
    await switchedOff(power, terminal?.ended);
    const { finished } = await startOnNewPanel(station.services, slot, request, terminal?.ended);
    const run = await finished;
    station.services.router.intake.readiness.countInsertion(run);
    station.runFinished(slot, run);
    if (run.route?.answer === 'unreachable') console.error(english(message('route.unreachable', run.route)));
    await switchedOff(power, terminal?.ended);
    return run;
  } finally {
    await station.close();
    for (const cleanUp of cleanUps) cleanUp();
    for (const rule of simulation?.view().violations ?? []) console.error(`The referee saw a broken rule: ${rule}`);
    if (power.state === 'locked')
      console.error(
        `DO NOT UNPLUG THE PANEL: ${power instanceof TesterPower ? 'switch the tester off first' : 'power is not confirmed off'}.`,
      );
  }
}

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('test one panel')
    .requiredOption('--model <model>', 'the panel’s model')
    .requiredOption('--serial <serial>', 'its serial or customer barcode')
    .option('--other-label <label>', 'the other of those two, to link them')
    .option('--panel-id <id>', 'an open cell’s panel ID')
    .option('--recipe <recipe>', 'the recipe', DEFAULT_RECIPE)
    .option('--operator <name>', 'who tests it')
    .option('--slot <n>', 'the slot that it lies in (default: 1)', wholeNumber(MOST_SLOTS))
    .option('--afresh', 'start an ageing that was cut short from zero, rather than resume it')
    .option('--progress', 'report each step on stderr once it is on disk')
    .option('--switch-repaired', 'a load switch that stuck has been repaired')
    .option('--override-route <reason>', 'test it even if the MES does not answer. That goes on record')
    .option('--seed <n>', 'which simulated panel (default: by its serial)', wholeNumber(Number.MAX_SAFE_INTEGER))
    .option('--fault <name>', 'a simulated fault')
    .option('--fast', 'run the simulated bench on a virtual clock')
    .option('--at <instant>', 'when the simulated run starts')
    .option('--vcom-chip <name>', 'the simulated panel’s Vcom chip')
    .option('--without-probe', 'a simulated bench with no probe: by eye, and typed readings')
    .option('--trace <file>', 'write the simulated panel’s pins as JSON Lines');
  act<RunFlags>(command, async (flags) => {
    const run = await runOnce(flags);
    return { json: runJson(run), text: runText(run), exit: EXIT_FOR[run.outcome] };
  });
}

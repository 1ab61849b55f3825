import { z } from 'zod';
import { REPORT_FORMATS } from '../config/station-config.ts';
import { figureOf } from '../profiles/sequence.ts';
import { scopeSchema } from '../reports/scope-schema.ts';
import { ModelCharts } from '../reports/series.ts';
import { filesOf, runJson } from '../runs/kept.ts';
import { OFF_SHIFT } from '../shifts/schedule.ts';
import { Refusal } from '../text/errors.ts';
import { call, idIn, passive, scanned, text } from './call.ts';

const FOUND_RUNS = 50;
const plant = z.boolean().optional();
const language = text.optional();

export const reportCalls = {
  'report.figures': passive(
    call('operator', { scope: scopeSchema, plant }, ({ reports }, { scope, ...choices }) =>
      reports.figures(scope, choices),
    ),
  ),
  'report.choices': passive(
    call('operator', { date: z.iso.date() }, ({ settings, archive }, { date }) => ({
      shifts: [
        ...new Set([...settings().config.shifts.map(({ name }) => name), ...archive.shiftNamesOn(date), OFF_SHIFT]),
      ],
      latestModel: archive.search('', 1)[0]?.model,
    })),
  ),
  /** Resolves with the address of the file. */
  'report.export': call(
    'operator',
    { scope: scopeSchema, format: z.enum([...REPORT_FORMATS, 'openhtf']), plant, language },
    ({ reports }, { scope, format, ...choices }) => reports.export(scope, format, choices),
  ),
  'report.cancel': call('operator', {}, ({ reports }) => reports.cancel()),
  'report.charts': passive(
    call('operator', { model: text }, ({ archive }, { model }) => new ModelCharts(model, archive).charts()),
  ),
  'run.search': call('operator', { text: scanned }, (services, { text }) =>
    services.archive.search(idIn(services, text), FOUND_RUNS),
  ),
  'run.read': call('operator', { id: text }, ({ archive }, { id }) => {
    const run = archive.run(id);
    if (!run) throw new Refusal('run.unknown', { text: id });
    return { ...runJson(run), figure: figureOf(archive.profileOf(run).sequence), namesSlot: archive.hasFurtherSlots() };
  }),
  'run.certificate': call('operator', { id: text, language }, ({ reports }, { id, ...choices }) =>
    reports.certificate(id, choices),
  ),
  /** `index` is among the run's files. */
  'run.file': call('operator', { id: text, index: z.int().min(0) }, ({ archive, reports, router }, { id, index }) => {
    const file = filesOf(archive.run(id) ?? { steps: [] })[index];
    if (!file) throw new Refusal('run.unknown', { text: id });
    // Reading it holds this thread up.
    router.requireIdle();
    return reports.keptFile(file);
  }),
  'bench.demo': call('operator', {}, async ({ slots, reports, shift }) => {
    if (!slots.current.simulation) throw new Refusal('sim.not-simulated');
    await reports.fillDemo();
    shift.recount();
  }),
};

import { z } from 'zod';
import { checkConfig, type Known } from '../../app/config/config-rules.ts';
import type { Settings } from '../../app/config/settings.ts';
import { stationShape } from '../../app/config/station-config.ts';
import { complainTo, identifier, keyed, unknownName, type Complain } from '../../app/files/schema-parts.ts';
import { OUTCOMES, type Outcome } from '../../app/runs/record.ts';
import { checkDefectBarcodes } from '../../app/scanning/defect-barcodes.ts';
import type { DeviceSettings } from '../../native/drivers/driver.ts';
import { settingsFor } from '../../native/drivers/list.ts';
import type { ScopeChannel } from '../../native/drivers/scope-channels.ts';
import { fixtureSchema, railsIn, testerSchema } from '../../native/fixture/fixture-config.ts';
import { checkFixture } from '../../native/fixture/fixture-rules.ts';

/** station.yaml: the application's keys, and the drivers'. */
export const configShape = keyed({
  ...stationShape.shape,
  fixture: z
    .discriminatedUnion('kind', [fixtureSchema, testerSchema], {
      error: ({ code }) =>
        code === 'invalid_union' ? 'Give "external" for the plant’s own tester, or "own"' : undefined,
    })
    .optional(),
  probe: settingsFor('probe').optional().describe('A CA-410. Without one, readings are typed in'),
  oscilloscope: settingsFor<{ channels: ScopeChannel[] }>('oscilloscope')
    .optional()
    .describe('Without one, rush currents and the response time are typed in'),
  instruments: z
    .record(identifier, settingsFor('instrument'))
    .default({})
    .describe('What a recipe’s scpi steps may ask'),
  scanner: settingsFor<{ physicalKeys: boolean }>('scanner', {
    physicalKeys: z.boolean().default(false).describe('The scanner types as a US keyboard, whatever the PC’s layout'),
  }).prefault({}),
  printer: settingsFor<{ outcomes: Outcome[] }>('printer', {
    outcomes: z.array(z.enum(OUTCOMES)).default(['pass', 'fail']),
  }).optional(),
});

export type StationFile = z.infer<typeof configShape>;
export type LoadedSettings = Settings & { config: StationFile; configText: string };

const placeOf = ({ serialPort, host, port }: DeviceSettings = {}) =>
  serialPort ?? (host && `${String(host)}:${String(port)}`);

/** Only the outputs of one supply can share a port. Nor may a step reach the panel's power as an instrument. */
function checkPorts({ fixture, probe, scanner, oscilloscope, instruments }: StationFile, complain: Complain): void {
  const users = (fixture && fixture.kind !== 'external' ? railsIn(fixture) : []).map(({ rail, path }) => ({
    name: ['fixture', ...path, 'supply'].join('.'),
    place: placeOf(rail.supply),
  }));
  const others = [
    ...Object.entries({ probe, scanner, oscilloscope }).map(([name, device]) => ({ path: [name], device })),
    ...Object.entries(instruments).map(([name, device]) => ({ path: ['instruments', name], device })),
  ];
  for (const { path, device } of others) {
    const place = placeOf(device);
    const first = users.find((user) => place !== undefined && user.place === place);
    const key = device?.serialPort ? 'serialPort' : 'host';
    if (first) complain([...path, key], `${String(place)} is already used by ${first.name}`);
    users.push({ name: path.join('.'), place });
  }
}

/** A misspelt rail would leave its checks unmade. */
function checkScopeRails({ oscilloscope }: StationFile, { profiles }: Known, complain: Complain): void {
  const rails = Object.assign({}, ...profiles.map((profile) => profile.rails)) as object;
  oscilloscope?.channels.forEach(({ rail }, index) => {
    const problem = rail && unknownName('rail', rail, rails);
    if (problem) complain(['oscilloscope', 'channels', index, 'rail'], problem);
  });
}

export const configSchema = (known: Known) =>
  configShape.superRefine((config, context) => {
    const complain = complainTo(context);
    checkConfig(config, known, complain);
    checkPorts(config, complain);
    checkScopeRails(config, known, complain);
    checkDefectBarcodes(config.inspection.defects, complain);
    if (config.fixture)
      checkFixture(config.fixture, known.profiles, (path, text) => complain(['fixture', ...path], text));
  });

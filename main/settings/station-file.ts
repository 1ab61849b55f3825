import { z } from 'zod';
import { checkConfig, type Known } from '../../app/config/config-rules.ts';
import type { Settings } from '../../app/config/settings.ts';
import { stationShape } from '../../app/config/station-config.ts';
import { complainTo, keyed, type Complain } from '../../app/files/schema-parts.ts';
import { OUTCOMES, type Outcome } from '../../app/runs/record.ts';
import type { DeviceSettings } from '../../native/drivers/driver.ts';
import { settingsFor } from '../../native/drivers/list.ts';
import { fixtureSchema, railsIn } from '../../native/fixture/fixture-config.ts';
import { checkFixture } from '../../native/fixture/fixture-rules.ts';

/** station.yaml: the application's keys, and the drivers'. */
export const configShape = keyed({
  ...stationShape.shape,
  fixture: fixtureSchema.optional(),
  probe: settingsFor('probe').optional().describe('A CA-410. Without one, readings are typed in'),
  scanner: settingsFor<{ physicalKeys: boolean }>('scanner', {
    physicalKeys: z.boolean().default(false).describe('The scanner types as a US keyboard, whatever the PC’s layout'),
  }).prefault({}),
  printer: settingsFor<{ outcomes: Outcome[] }>('printer', {
    outcomes: z.array(z.enum(OUTCOMES)).default(['pass', 'fail']),
  }).optional(),
});

export type StationFile = z.infer<typeof configShape>;
export type LoadedSettings = Settings & { config: StationFile; configText: string };

/** Only the outputs of one supply can share a serial port. */
function checkSerialPorts({ fixture, probe, scanner }: StationFile, complain: Complain): void {
  const portOf = (device?: DeviceSettings) => device?.serialPort;
  const users = (fixture ? railsIn(fixture) : []).map(({ rail, path }) => ({
    name: ['fixture', ...path, 'supply'].join('.'),
    port: portOf(rail.supply),
  }));
  for (const [name, port] of Object.entries({ probe: portOf(probe), scanner: portOf(scanner) })) {
    const first = users.find((user) => port !== undefined && user.port === port);
    if (first) complain([name, 'serialPort'], `${String(port)} is already used by ${first.name}`);
    users.push({ name, port });
  }
}

export const configSchema = (known: Known) =>
  configShape.superRefine((config, context) => {
    const complain = complainTo(context);
    checkConfig(config, known, complain);
    checkSerialPorts(config, complain);
    if (config.fixture)
      checkFixture(config.fixture, known.profiles, (path, text) => complain(['fixture', ...path], text));
  });

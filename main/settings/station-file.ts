import { z } from 'zod';
import type { Settings } from '../../app/config/settings.ts';
import { MOST_SLOTS, stationShape } from '../../app/config/station-config.ts';
import { identifier, keyed } from '../../app/files/schema-parts.ts';
import { OUTCOMES, type Outcome } from '../../app/runs/record.ts';
import { settingsFor } from '../../native/drivers/list.ts';
import type { ScopeChannel } from '../../native/drivers/scope-channels.ts';
import { fixtureSchema, testerSchema } from '../../native/fixture/fixture-config.ts';

const slotNumber = z.int().min(1).max(MOST_SLOTS).optional();

const devicesShape = {
  probe: settingsFor('probe').optional().describe('A CA-410. Without one, readings are typed in'),
  oscilloscope: settingsFor<{ channels: ScopeChannel[] }>('oscilloscope')
    .optional()
    .describe('Without one, rush currents and the response time are typed in'),
  instruments: z
    .record(identifier, settingsFor('instrument'))
    .default({})
    .describe('What a recipe’s scpi steps may ask'),
};

const { display, displayName, camera } = stationShape.shape;
const slotSchema = keyed({
  fixture: fixtureSchema,
  ...{ display, displayName, camera, ...devicesShape },
  shares: keyed({ display: slotNumber, probe: slotNumber, camera: slotNumber, supply: slotNumber })
    .prefault({})
    .describe('The earlier slot whose part it takes turns at'),
});
export type SlotFile = z.infer<typeof slotSchema>;

/** station.yaml: the application's keys, and the drivers'. */
export const configShape = keyed({
  ...stationShape.shape,
  fixture: z
    .discriminatedUnion('kind', [fixtureSchema, testerSchema], {
      error: ({ code }) =>
        code === 'invalid_union' ? 'Give "external" for the plant’s own tester, or "own"' : undefined,
    })
    .optional(),
  ...devicesShape,
  slots: z
    .record(z.string(), slotSchema)
    .optional()
    .describe('Further slots, by their numbers from 2. The keys above describe the first'),
  scanner: settingsFor<{ physicalKeys: boolean }>('scanner', {
    physicalKeys: z.boolean().default(false).describe('The scanner types as a US keyboard, whatever the PC’s layout'),
  }).prefault({}),
  printer: settingsFor<{ outcomes: Outcome[] }>('printer', {
    outcomes: z.array(z.enum(OUTCOMES)).default(['pass', 'fail']),
  }).optional(),
});

export type StationFile = z.infer<typeof configShape>;
export type LoadedSettings = Settings & { config: StationFile; configText: string };

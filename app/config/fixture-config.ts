import { z } from 'zod';
import { i2cAddress, keyed, level, shortText } from '../files/schema-parts.ts';
import { INPUTS, OUTPUTS, type Input, type Output } from '../power/fixture.ts';

const addressFrom = (first: number, last: number, text: string) => z.int().min(first, text).max(last, text);

const pinSchema = keyed({
  address: addressFrom(0x20, 0x27, 'A TCA9555 is at 0x20 to 0x27'),
  pin: z.int().min(0).max(15).describe('0 to 7 are P00 to P07; 8 to 15 are P10 to P17'),
  active: level.default('high'),
});
export type PinConfig = z.infer<typeof pinSchema>;

const pin = (address: number, pin: number, active: 'high' | 'low' = 'high'): PinConfig => ({ address, pin, active });

const REFERENCE_OUTPUTS: Record<Output, PinConfig> = {
  vcc: pin(0x20, 0),
  vbl: pin(0x20, 1),
  video: pin(0x20, 2),
  options: pin(0x20, 3),
  blon: pin(0x20, 4),
  lightBox: pin(0x20, 5),
  inverter: pin(0x20, 6),
  panelBus: pin(0x20, 7),
  option1: pin(0x20, 8),
  option2: pin(0x20, 9),
  option3: pin(0x20, 10),
  option4: pin(0x20, 11),
  senseSupply: pin(0x20, 12),
  heartbeat: pin(0x20, 13),
  stackGreen: pin(0x21, 8),
  stackAmber: pin(0x21, 9),
  stackRed: pin(0x21, 10),
};

// The inputs float high, so each polarity makes a broken wire read as the bad state.
const REFERENCE_INPUTS: Record<Input, PinConfig> = {
  seated: pin(0x21, 0, 'low'),
  emergencyStop: pin(0x21, 1),
  linkLocked: pin(0x21, 2, 'low'),
  backlightError: pin(0x21, 3),
  lampLit: pin(0x21, 4, 'low'),
};

const deadlineMs = (usual: number) => z.number().min(10).max(200).default(usual).describe('For one transfer');

const busSchema = z.discriminatedUnion('adapter', [
  // Short enough that one lost transfer and its retry still fit in a 50 ms T3.
  keyed({ adapter: z.literal('i2c-dev'), bus: z.int().min(0).max(255), deadlineMs: deadlineMs(30) }),
  keyed({
    adapter: z.literal('mcp2221'),
    serialNumber: z.string('Put it in quotes, to keep its leading zeros').min(1).optional(),
    speedHz: z.int().min(47_000).max(400_000).default(100_000),
    deadlineMs: deadlineMs(100),
  }),
]);
export type BusConfig = z.infer<typeof busSchema>;

export const tcpPort = z.int().min(1).max(65_535);

const scpiShape = (port: number, maxA: number) => ({
  host: shortText.optional(),
  port: tcpPort.default(port),
  serialPort: shortText.optional(),
  baudRate: z.int().positive().default(9600),
  maxV: z.number().positive().default(30),
  maxA: z.number().positive().default(maxA),
});

const supplySchema = z
  .discriminatedUnion('kind', [
    keyed({ kind: z.literal('fixed'), maxA: z.number().positive() }),
    keyed({ kind: z.literal('rigol-dp800'), ...scpiShape(5555, 3), channel: z.int().min(1).max(3).default(1) }),
    keyed({ kind: z.literal('keysight-n5700'), ...scpiShape(5025, 25) }),
  ])
  .refine(
    (supply) => supply.kind === 'fixed' || (supply.host === undefined) !== (supply.serialPort === undefined),
    'Give either "host" or "serialPort"',
  );
export type ScpiConfig = Exclude<z.infer<typeof supplySchema>, { kind: 'fixed' }>;

export const endpointOf = ({ serialPort, host, port }: ScpiConfig): string => serialPort ?? `${host}:${port}`;

const railSchema = keyed({
  meter: keyed({
    address: addressFrom(0x40, 0x4f, 'An INA226 is at 0x40 to 0x4F'),
    shuntOhms: z.number().min(0.0001).max(10),
  }),
  supply: supplySchema,
  riseMs: z.number().positive().max(1000).describe('10 % to 90 %, as the load switch makes it'),
  dischargeMs: z.number().positive().max(10_000).describe('From the switch opening until the rail is below offBelowV'),
});
export type RailConfig = z.infer<typeof railSchema>;

const pwmSchema = keyed({
  address: i2cAddress.min(0x40, 'A PCA9685 is at 0x40 or above'),
  channel: z.int().min(0).max(15).default(0),
  oscillatorHz: z.number().min(20e6).max(30e6).default(25e6).describe('Measure it: boards range from 23 to 27 MHz'),
});
export type PwmConfig = z.infer<typeof pwmSchema>;

export const fixtureSchema = keyed({
  models: z.array(shortText).min(1).optional().describe('The models that this fixture tests. Default: all'),
  buses: keyed({ fixture: busSchema, panel: busSchema }),
  outputs: z.partialRecord(z.enum(OUTPUTS), pinSchema).default(REFERENCE_OUTPUTS),
  inputs: z.partialRecord(z.enum(INPUTS), pinSchema).default(REFERENCE_INPUTS),
  vcc: railSchema,
  vbl: railSchema.optional(),
  pwm: pwmSchema.optional(),
  watchdogMs: z.number().min(500).max(5000).default(1000),
  offBelowV: z.number().min(0.05).max(1).default(0.5),
});
export type FixtureConfig = z.infer<typeof fixtureSchema>;

/** What the simulated bench is built as, unless station.yaml describes another. */
export const REFERENCE_FIXTURE: FixtureConfig = fixtureSchema.parse({
  buses: { fixture: { adapter: 'i2c-dev', bus: 1 }, panel: { adapter: 'i2c-dev', bus: 2 } },
  vcc: { meter: { address: 0x40, shuntOhms: 0.01 }, supply: { kind: 'fixed', maxA: 6 }, riseMs: 2, dischargeMs: 50 },
  vbl: { meter: { address: 0x41, shuntOhms: 0.005 }, supply: { kind: 'fixed', maxA: 12 }, riseMs: 25, dischargeMs: 50 },
  pwm: { address: 0x42 },
});

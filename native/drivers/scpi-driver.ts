// What the drivers of all SCPI supplies share, around their dialects.
import { z } from 'zod';
import type { Clock } from '../../app/time/clock.ts';
import type { SimPorts } from '../sim-devices/ports.ts';
import { SimScpiSupply } from '../sim-devices/scpi.ts';
import type { SupplyKnobs } from '../sim-devices/source.ts';
import { Connection } from '../transports/connection.ts';
import type { SupplyWiring } from './driver.ts';
import { commandEndOf, endpointOf, linkKeys, linkProblem, openLink } from './scpi-link.ts';
import { ScpiSupply, type SupplyFamily } from './scpi-supply.ts';

export const scpiKeys = (port: number, maxA: number) => ({
  ...linkKeys(port),
  maxV: z.number().positive().default(30),
  maxA: z.number().positive().default(maxA),
  tolerancePercent: z.number().min(0.1).max(4).default(1).describe('How far inside a rail’s range it is ever set'),
});
export type ScpiSettings = z.infer<z.ZodObject<ReturnType<typeof scpiKeys>>> & { channel?: number; model?: string };

export const scpiSupply = (
  name: string,
  familyFor: (settings: ScpiSettings) => SupplyFamily,
  twin: (clock: Clock, settings: ScpiSettings) => SimScpiSupply,
) => ({
  name,
  problem: linkProblem,
  claim: (settings: ScpiSettings) => ({ what: `Output ${settings.channel ?? 1} of ${endpointOf(settings)}` }),
  range: ({ maxV, maxA }: ScpiSettings) => ({ volts: maxV, amps: maxA }),

  open(settings: ScpiSettings, { transports, clock, connections }: SupplyWiring) {
    const connect = () => openLink(settings, transports);
    const endpoint = endpointOf(settings);
    const connection = connections.get(endpoint) ?? new Connection(`Supply at ${endpoint}`, connect, clock);
    connections.set(endpoint, connection);
    return new ScpiSupply(connection, familyFor(settings), settings.maxA, clock, settings.tolerancePercent / 100);
  },

  simulate(settings: ScpiSettings, { instruments, clock }: SimPorts, port: string, { gain }: SupplyKnobs) {
    const endpoint = endpointOf(settings);
    const instrument = instruments.get(endpoint) ?? {
      port,
      device: twin(clock, settings),
      commandEnd: commandEndOf(settings),
    };
    instruments.set(endpoint, instrument);
    const output = instrument.device instanceof SimScpiSupply && instrument.device.outputs[(settings.channel ?? 1) - 1];
    if (!output) throw new Error(`The simulated supply at ${endpoint} has no such channel`);
    return Object.assign(output, { gain });
  },
});

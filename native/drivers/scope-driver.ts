// What the drivers of all oscilloscopes share, around their dialects.
import type { z } from 'zod';
import type { Clock } from '../../app/time/clock.ts';
import type { SimPorts } from '../sim-devices/ports.ts';
import type { ScopeInput } from '../sim-devices/scope.ts';
import type { TextDevice } from '../sim-devices/text-device.ts';
import type { ProbedBench } from '../sim-devices/twins.ts';
import { Connection } from '../transports/connection.ts';
import type { Wiring } from './driver.ts';
import { channelsSchema, signalOn } from './scope-channels.ts';
import { commandEndOf, endpointOf, linkKeys, linkProblem, openLink } from './scpi-link.ts';
import { SCOPE, ScpiScope, type ScopeDialect } from './scpi-scope.ts';

const keysFor = (port: number) => ({ ...linkKeys(port), channels: channelsSchema });
type ScopeSettings = z.infer<z.ZodObject<ReturnType<typeof keysFor>>>;

export const scopeDriver = (
  dialect: ScopeDialect,
  port: number,
  twin: (clock: Clock, input: ScopeInput) => TextDevice,
) => ({
  name: dialect.name,
  keys: keysFor(port),
  problem: linkProblem,

  open(settings: ScopeSettings, { transports, clock }: Wiring) {
    const connection = new Connection(SCOPE, () => openLink(settings, transports), clock);
    return new ScpiScope(connection, dialect, settings.channels, clock);
  },

  simulate(settings: ScopeSettings, { instruments, clock }: SimPorts, bench: ProbedBench) {
    const socket: ScopeInput['socket'] = (number) => {
      const wired = settings.channels.find(({ channel }) => channel === number);
      if (!wired) return () => 0;
      const signal = bench.signal(signalOn(wired));
      return (fromMs, toMs) => signal(fromMs, toMs) / wired.scale;
    };
    const device = twin(clock, { start: () => bench.start(), stop: () => bench.stop(), socket });
    instruments.set(endpointOf(settings), { port: 'oscilloscope', device, commandEnd: commandEndOf(settings) });
  },
});

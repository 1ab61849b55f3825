import { z } from 'zod';
import { shortText } from '../../app/files/schema-parts.ts';
import { simulatedInstrument } from '../sim-devices/instrument.ts';
import { Connection } from '../transports/connection.ts';
import type { TextChannel } from '../transports/text-channel.ts';
import { defineDriver } from './driver.ts';
import { commandEndOf, endpointOf, linkKeys, linkProblem, openLink } from './scpi-link.ts';

const LONGEST_IDENTITY = 200;

/** Any instrument that answers a query with a line. */
export const scpiInstrument = defineDriver('instrument', {
  kind: 'scpi',
  keys: {
    ...linkKeys(5025),
    timeoutMs: z.int().min(100, 'Give at least 100, in ms').max(60_000).default(5000).describe('For one reply'),
    identity: shortText.optional().describe('Text that its answer to *IDN? must hold, such as its model or serial'),
  },
  name: 'SCPI instrument',
  problem: linkProblem,

  open(name, settings, { transports, clock }) {
    const connection = new Connection(`Instrument “${name}”`, () => openLink(settings, transports), clock);
    const identities = new WeakMap<TextChannel, string>();
    // Once for each connection, as another instrument may have taken the address in between.
    const identify = () =>
      connection.use(settings.timeoutMs, async (channel) => {
        const identity = identities.get(channel) ?? (await channel.query('*IDN?')).trim().slice(0, LONGEST_IDENTITY);
        if (!identity.toLowerCase().includes(settings.identity?.toLowerCase() ?? ''))
          throw new Error(`It calls itself "${identity}", and not "${settings.identity}". Check its address`);
        identities.set(channel, identity);
        return identity;
      });
    return {
      examine: identify,
      async query(text) {
        await identify();
        return connection.use(settings.timeoutMs, async (channel) => {
          const identity = identities.get(channel);
          if (identity === undefined) throw new Error('The connection was lost. Check its cable and power');
          return { reply: await channel.query(text), identity };
        });
      },
      close: () => connection.close(),
    };
  },

  simulate(name, settings, { instruments }, answer) {
    const device = simulatedInstrument(settings.identity ?? name, answer);
    instruments.set(endpointOf(settings), { port: `${name}-instrument`, device, commandEnd: commandEndOf(settings) });
  },
});

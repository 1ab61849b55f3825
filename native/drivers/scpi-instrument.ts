import { z } from 'zod';
import { shortText } from '../../app/files/schema-parts.ts';
import { sleep } from '../../app/time/clock.ts';
import { simulatedInstrument } from '../sim-devices/instrument.ts';
import { Connection } from '../transports/connection.ts';
import type { TextChannel } from '../transports/text-channel.ts';
import { defineDriver } from './driver.ts';
import { commandEndOf, endpointOf, linkKeys, linkProblem, openLink } from './scpi-link.ts';

const LONGEST_IDENTITY = 200;
const QUIET_MS = 50;
const LOST = 'The connection was lost. Check its cable and power';

const identityOn = async (channel: TextChannel) => (await channel.query('*IDN?')).trim().slice(0, LONGEST_IDENTITY);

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
        const identity = identities.get(channel) ?? (await identityOn(channel));
        if (!identity.toLowerCase().includes(settings.identity?.toLowerCase() ?? ''))
          throw new Error(`It calls itself "${identity}", and not "${settings.identity}". Check its address`);
        identities.set(channel, identity);
        return identity;
      });
    return {
      examine: identify,
      async query(text) {
        await identify();
        const reply = await connection.use(settings.timeoutMs, async (channel) => {
          if (!identities.has(channel)) throw new Error(LOST);
          return channel.query(text);
        });
        // A second line would be taken for the next query's reading. So this one counts only if the two are still in step.
        return connection.use(QUIET_MS + settings.timeoutMs, async (channel) => {
          const identity = identities.get(channel);
          if (identity === undefined) throw new Error(LOST);
          await sleep(clock, QUIET_MS);
          if (!channel.saidMore && (await identityOn(channel)) === identity) return { reply, identity };
          throw new Error(
            `It sent more than one line for ${text}. Turn off its echo, its prompt and any continuous output`,
          );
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

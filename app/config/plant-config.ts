import { z } from 'zod';
import { keyed, shortText, tcpPort } from '../files/schema-parts.ts';

const caFile = z.string().min(1).max(1000).optional().describe('The PEM file of the plant’s certificate authority');
const acceptSimulated = z.boolean().default(false).describe('Without this, simulated runs are never sent');

const postgres = keyed({
  host: shortText,
  port: tcpPort.default(5432),
  database: shortText,
  user: shortText.describe('The password goes in secrets/postgres-password, in the data folder'),
  tls: z
    .enum(['verify', 'require', 'off'])
    .default('verify')
    .describe('"require" encrypts without checking the server’s certificate'),
  caFile,
  acceptSimulated,
});

const http = keyed({
  url: z
    .url({ protocol: /^https?$/, error: 'Give an address that starts with https:// or http://' })
    .max(1000)
    .refine(
      (url) => !/^[^/]*\/\/[^/]*@/.test(url),
      'Leave the user and password out. Put a token in secrets/http-token',
    )
    .describe('The bearer token goes in secrets/http-token, in the data folder'),
  caFile,
  acceptSimulated,
});

export const plantSchema = keyed({ postgres: postgres.optional(), http: http.optional() });

export type PlantConfig = z.infer<typeof plantSchema>;
export type PostgresConfig = z.infer<typeof postgres>;
export type HttpConfig = z.infer<typeof http>;
export type ReceiverKind = keyof PlantConfig;

import { z } from 'zod';
import { keyed, shortText, tcpPort } from '../files/schema-parts.ts';
import { templateProblem } from '../mes/template.ts';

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

const COMMON_VALUES = [
  'serial',
  'model',
  'station',
  'job',
  'recipe',
  'operator',
  'panelId',
  'simulated',
  'externalPower',
  'token',
];
const RUN_VALUES = [
  ...['id', 'outcome', 'marginal', 'message', 'attempt', 'purpose', 'carton', 'startedAt', 'durationMs'],
  ...['shift.date', 'shift.name', 'cause.step', 'cause.measurement', 'cause.defect', 'chain.link', 'chain.hash'],
  ...['checksNotMade', 'profileHash', 'route', 'instruments', 'files', 'steps', 'measurements', 'measurements.*'],
  ...['grade', 'gradeAssumed', 'defects', 'slot'],
];

const path = shortText.describe('Keys with dots between them, such as data.code');

/** What both calls to an MES take. `values` are those that its body may hold. */
const mesCall = (values: string[]) => ({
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
  okWhen: keyed({
    path: path.optional(),
    equals: z.union(
      [z.string().max(200), z.number(), z.boolean()],
      'Give the number, text, true or false that means yes',
    ),
  })
    .optional()
    .describe('What the answer must say. Without it, any 2xx is a yes'),
  reasonPath: path.optional(),
  body: z
    .unknown()
    .superRefine((template, context) => {
      const problem = templateProblem(template, values);
      if (problem) context.addIssue({ code: 'custom', message: problem });
    })
    .optional()
    .describe('JSON with placeholders such as "{{serial}}"'),
});

const word = z.union([z.string().max(200), z.number(), z.boolean()]).optional();

const http = keyed({
  ...mesCall([...COMMON_VALUES, ...RUN_VALUES]),
  outcomeAs: keyed({ pass: word, fail: word, error: word, aborted: word })
    .optional()
    .describe('The MES’s own words for the body’s {{outcome}}'),
});

const route = keyed({
  ...mesCall(COMMON_VALUES),
  unreachable: z
    .enum(['stop', 'continue'])
    .default('stop')
    .describe('When it gives no answer. A lead can let one panel past a stop'),
  timeoutMs: z.int().min(100, 'Give at least 100, in ms').max(60_000).default(5000),
});

export const plantSchema = keyed({
  postgres: postgres.optional(),
  http: http.optional(),
  route: route.optional().describe('The MES is asked before each panel is powered'),
});

export type PlantConfig = z.infer<typeof plantSchema>;
export type PostgresConfig = z.infer<typeof postgres>;
export type HttpConfig = z.infer<typeof http>;
export type RouteConfig = z.infer<typeof route>;
export type ReceiverKind = 'postgres' | 'http';

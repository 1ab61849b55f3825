import type { ClientBase, ClientConfig } from 'pg';
import type { PostgresConfig } from '../../app/config/plant-config.ts';
import { NO_GRADE, OWN_FIXTURE, type RunSummary } from '../../app/runs/record.ts';
import { describe } from '../../app/text/errors.ts';
import { ignore } from '../../app/time/concurrency.ts';
import type { DataFolder } from '../data/folder.ts';
import { installed } from '../data/install.ts';
import { readMigrations } from '../storage/migrate.ts';
import { readAuthority, readSecret } from './secrets.ts';

const CONNECT_MS = 10_000;
const QUERY_MS = 60_000;
/** Any number that all stations agree on. */
const MIGRATION_LOCK = 0x50414e4c;

/** Loaded on demand, so that a station without a plant starts sooner. */
export const loadDriver = async () => (await import('pg')).default;

export function clientConfig(folder: DataFolder, config: PostgresConfig): ClientConfig {
  const { host, port, database, user, tls, caFile } = config;
  return {
    ...{ host, port, database, user, application_name: 'panel-station', keepAlive: true },
    password: () => readSecret(folder, 'postgres-password') ?? '',
    ssl: tls !== 'off' && { ca: readAuthority(folder, caFile), rejectUnauthorized: tls === 'verify' },
    connectionTimeoutMillis: CONNECT_MS,
    query_timeout: QUERY_MS,
  };
}

/** A run that an older station sent lacks the newer fields. */
export const fromPlant = (summary: RunSummary): RunSummary =>
  ({ ...OWN_FIXTURE, ...NO_GRADE, route: null, slot: 1, ...(summary as object) }) as RunSummary;

const ADVICE: [RegExp, string][] = [
  [/password/i, 'Put the password in secrets/postgres-password, in the data folder.'],
  [/permission denied|must be owner/, 'Let all stations use one PostgreSQL role, with CREATE on the database.'],
  [/support SSL/, 'Turn TLS on at the server, or set plant.postgres.tls to off.'],
  [/certificate|altnames/i, 'Set plant.postgres.caFile, and use the host name that is on the certificate.'],
];

function withAdvice(error: unknown): Error {
  const cause = describe(error instanceof AggregateError ? error.errors[0] : error);
  const advice = ADVICE.find(([pattern]) => pattern.test(cause))?.[1] ?? 'Check the network and plant.postgres.';
  return new Error(`${cause}. ${advice}`);
}

async function schemaVersion(client: ClientBase): Promise<number> {
  const { rows } = await client.query(
    "SELECT FROM pg_tables WHERE (schemaname, tablename) = ('panel_station', 'migrations')",
  );
  if (rows.length === 0) return 0;
  return (await client.query('SELECT FROM panel_station.migrations')).rows.length;
}

/** Plant migrations only add, so a station works with a schema that a newer one has upgraded. */
async function migratePlant(client: ClientBase): Promise<void> {
  const migrations = readMigrations(installed('migrations', 'postgres'));
  if ((await schemaVersion(client)) >= migrations.length) return;
  await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${MIGRATION_LOCK})`);
  if ((await client.query("SELECT FROM pg_namespace WHERE nspname = 'panel_station'")).rows.length === 0)
    await client.query('CREATE SCHEMA panel_station');
  await client.query(`CREATE TABLE IF NOT EXISTS panel_station.migrations
    (version integer PRIMARY KEY, applied_at timestamptz NOT NULL DEFAULT now())`);
  for (let version = await schemaVersion(client); version < migrations.length; version++)
    await client.query(`${migrations[version]}; INSERT INTO panel_station.migrations VALUES (${version + 1})`);
  await client.query('COMMIT');
}

/** A connection to a plant database whose schema is up to date. The signal cuts it at once. */
export async function connectToPlant(folder: DataFolder, config: PostgresConfig, signal?: AbortSignal) {
  const client = new (await loadDriver()).Client(clientConfig(folder, config));
  const cut = () => client.connection.stream.destroy();
  // A lost connection also fails the query in progress, or the next one.
  client.on('error', ignore);
  signal?.addEventListener('abort', cut);
  try {
    await client.connect();
    await migratePlant(client);
    return client;
  } catch (error) {
    cut();
    throw withAdvice(error);
  }
}

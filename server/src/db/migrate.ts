import { readdir } from 'node:fs/promises';
import { type Migration, Migrator } from 'kysely/migration';
import type { Database } from './dialect.ts';

/** Each has its own migrations and its own record of them, so the two can share a database or not. */
export type Schema = 'main' | 'tasks';

interface MigrationModule {
  /** A long one reports the share that it has done, from 0 to 1. */
  up(database: Database<unknown>, report: (share: number) => void): Promise<void>;
}

/** Runs the upgrade of a database that has data, so that whoever waits can be shown its progress. */
export type ShowUpgrade = (schema: Schema, run: (progress: (detail: string) => void) => Promise<void>) => Promise<void>;

export async function loadMigrations(schema: Schema): Promise<Map<string, MigrationModule>> {
  const folder = new URL(`migrations/${schema}/`, import.meta.url);
  const migrations = new Map<string, MigrationModule>();
  for (const file of (await readdir(folder)).sort()) {
    const name = /^(\d+-[\w-]+)\.[jt]s$/.exec(file)?.[1];
    if (name) migrations.set(name, await import(new URL(file, folder).href));
  }
  return migrations;
}

/** Brings the schema up to date in one transaction and under a lock, so that replicas may start together. */
export async function migrate<Tables>(database: Database<Tables>, schema: Schema, show?: ShowUpgrade): Promise<void> {
  const migrations: Record<string, Migration> = {};
  const migrator = new Migrator({
    db: database.db,
    provider: { getMigrations: async () => migrations },
    migrationTableName: `${schema}_migrations`,
    migrationLockTableName: `${schema}_migrations_lock`,
  });
  let report = (_name: string, _share: number): void => {};
  for (const [name, { up }] of await loadMigrations(schema)) {
    migrations[name] = {
      up(transaction) {
        report(name, 0);
        return up({ ...database, db: transaction }, (share) => report(name, share));
      },
    };
  }

  const known = await migrator.getMigrations();
  const pending = known.filter(({ executedAt }) => !executedAt).map(({ name }) => name);
  if (!show || pending.length === 0 || pending.length === known.length) return run(migrator, schema);
  await show(schema, (progress) => {
    report = (name, share) =>
      progress(`step ${pending.indexOf(name) + 1} of ${pending.length}${share ? `, ${Math.floor(100 * share)}%` : ''}`);
    return run(migrator, schema);
  });
}

async function run(migrator: Migrator, schema: Schema): Promise<void> {
  const { error } = await migrator.migrateToLatest();
  if (error instanceof Error && /previously executed migration .* is missing/.test(error.message)) {
    throw new Error(`The ${schema} database was written by a newer Remit. Upgrade Remit, or restore a backup.`);
  }
  if (error) throw error;
}

import { readdir } from 'node:fs/promises';
import { type Migration, Migrator } from 'kysely/migration';
import type { Database } from './dialect.ts';

/** Each has its own migrations and its own record of them, so the two can share a database or not. */
export type Schema = 'main' | 'tasks';

interface MigrationModule {
  up(database: Database<unknown>): Promise<void>;
}

export async function loadMigrations(schema: Schema): Promise<Map<string, MigrationModule>> {
  const folder = new URL(`migrations/${schema}/`, import.meta.url);
  const migrations = new Map<string, MigrationModule>();
  for (const file of (await readdir(folder)).sort()) {
    const name = /^(\d+-[\w-]+)\.[jt]s$/.exec(file)?.[1];
    if (name) migrations.set(name, await import(new URL(file, folder).href));
  }
  return migrations;
}

/** Brings the schema up to date under a lock, so that replicas may start together. */
export async function migrate<Tables>(database: Database<Tables>, schema: Schema): Promise<void> {
  const migrations: Record<string, Migration> = {};
  for (const [name, { up }] of await loadMigrations(schema)) {
    migrations[name] = { up: (transaction) => up({ ...database, db: transaction }) };
  }
  const { error } = await new Migrator({
    db: database.db,
    provider: { getMigrations: async () => migrations },
    migrationTableName: `${schema}_migrations`,
    migrationLockTableName: `${schema}_migrations_lock`,
  }).migrateToLatest();
  if (error instanceof Error && /previously executed migration .* is missing/.test(error.message)) {
    throw new Error(`The ${schema} database was written by a newer Remit. Upgrade Remit, or restore a backup.`);
  }
  if (error) throw error;
}

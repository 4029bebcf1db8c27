import { randomUUID } from 'node:crypto';
import { pino } from 'pino';
import type { Principal } from '../../core/src/api/rights.ts';
import { withClient } from '../../server/src/cli/local/postgres.ts';
import { openStorage } from '../../server/src/db/storage.ts';
import type { Directory } from '../../server/src/identity/directory.ts';
import { createTasks } from '../../server/src/tasks/tasks.ts';
import { sampleTasks } from './sample-tasks.ts';

const spaceCount = 1000;
const tasksInSmallSpace = 20;

export interface Owner {
  personId: string;
  /** The first is the large one. */
  spaceIds: readonly string[];
}

export async function createDatabase(serverUrl: string, templateUrl = 'postgres:/template1'): Promise<string> {
  const name = `bench_${randomUUID().slice(0, 8)}`;
  const template = new URL(templateUrl).pathname.slice(1);
  await withClient(serverUrl, (client) =>
    client.query(`create database ${name} template ${template} strategy file_copy`),
  );
  return new URL(`/${name}`, serverUrl).href;
}

/** Fills a new database through the task service: one large space among a thousand. Returns its URL. */
export async function seedDatabase(serverUrl: string, owner: Owner, size: number): Promise<string> {
  const url = await createDatabase(serverUrl);
  const storage = await openStorage(url, undefined, pino({ level: 'silent' }));
  // Tasks with no assignee ask the directory nothing.
  const { service } = createTasks({ storage, directory: {} as Directory });
  for (let index = 0; index < spaceCount; index++) {
    const principal: Principal = {
      person: { id: owner.personId, name: 'Bench', email: null, timeZone: 'UTC', locale: 'en' },
      roles: ['member'],
      rights: ['tasks:write'],
      spaces: [
        { id: owner.spaceIds[index] ?? `space-${index}`, name: 'Bench', kind: 'organization', position: 'member' },
      ],
      scheme: 'bearer',
    };
    await service.import(principal, sampleTasks(index === 0 ? size : tasksInSmallSpace), {});
  }
  await storage.close();
  // What autovacuum would do within a minute.
  await withClient(url, (client) => client.query('vacuum analyze'));
  return url;
}

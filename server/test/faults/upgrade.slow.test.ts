import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { packageRoot } from '../../src/lib/package-info.ts';
import { createDatabase, query } from '../databases.ts';
import { startIssuer } from '../issuer.ts';
import { member, readReleased } from '../release/released.ts';
import { startTestRemit } from '../remit.ts';
import { eventually, spawnServer } from './server-process.ts';

const copies = 20_000;

test('a server that is killed in the middle of an upgrade loses nothing, and the next one finishes it', async () => {
  const DATABASE_URL = await createDatabase();
  await query(DATABASE_URL, await readReleased('recorded', 'database.sql'));
  await query(
    DATABASE_URL,
    `insert into tasks overriding system value
     select (json_populate_record(tasks, json_build_object('id', 100 + n, 'uid', gen_random_uuid(), 'parent_id', null))).*
     from tasks, generate_series(1, ${copies}) n where id = 2`,
  );
  const contents = () => query(DATABASE_URL, `select md5(string_agg(tasks::text, '' order by id)) from tasks`);
  const before = await contents();
  const issuer = await startIssuer();
  onTestFinished(() => issuer.stop());
  const env = { DATABASE_URL, OIDC_ISSUER: issuer.url };

  const main = join(packageRoot, 'server/src/cli/main.ts');
  const killed = spawn(process.execPath, [main, 'start'], { cwd: import.meta.dirname, env, stdio: 'ignore' });
  onTestFinished(() => killed.kill('SIGKILL'));
  const rewriting = `select from pg_stat_activity where datname = current_database() and query like 'update "tasks" set "title_key"%'`;
  await eventually(() => query(DATABASE_URL, rewriting)).toHaveLength(1);
  killed.kill('SIGKILL');
  await once(killed, 'exit');
  expect(await contents()).toEqual(before);

  const server = await spawnServer(env);
  await server.end('SIGTERM');
  expect(server.logs.map(({ msg }) => msg)).toContainEqual(
    expect.stringMatching(/^Upgraded the tasks database in \d+ s$/),
  );
  const remit = await startTestRemit({ DATABASE_URL });
  onTestFinished(remit.stop);
  const client = await remit.signIn(member);
  const released = JSON.parse(await readReleased('recorded', 'answers.json'))['/api/tasks'].tasks;
  expect((await client.get('/api/tasks/summary')).body.total).toBe(released.length + copies);
  expect((await client.get(`/api/tasks?q=soup&ids=${100 + copies}`)).body.tasks).toHaveLength(1);
});

import { expect, test } from 'vitest';
import { apiClient } from '../../test/client.ts';
import { query } from '../../test/databases.ts';
import { startRealmAndServer } from '../../test/remit.ts';

const { realm, remit } = await startRealmAndServer();

const sql = (text, values) => query(remit.environment.DATABASE_URL, text, values);

async function signIn(options) {
  const user = await realm.createUser(options);
  const client = apiClient(remit.url, { authorization: `Bearer ${(await realm.signIn(user)).token}` });
  return { ...client, user, me: (await client.get('/api/me')).body };
}

test('someone who is disabled loses their feed and their reminders', async () => {
  const member = await signIn();
  const { body: task } = await member.post('/api/tasks', { title: 'Report', due: '2090-01-01' });
  const { pathname } = new URL((await member.post('/api/feed')).body.url);
  expect((await remit.anonymous.get(pathname)).body).toContain('SUMMARY:Report');

  await realm.admin.put(`/users/${member.user.id}`, { enabled: false });
  await expect.poll(async () => (await remit.anonymous.get(pathname)).status, { timeout: 5000 }).toBeOneOf([401, 404]);
  await sql('update tasks set remind_at = now() where id = $1', [task.id]);
  const owed = () => sql('select 1 from tasks where id = $1 and remind_at is not null', [task.id]);
  await expect.poll(owed, { timeout: 20_000 }).toEqual([]);
  expect(await sql('select 1 from notifications where person_id = $1', [member.me.id])).toEqual([]);
});

test('an admin can erase a person once they are gone from Keycloak, and not before', async () => {
  const [admin, member] = [await signIn({ roles: ['admin'] }), await signIn()];
  await member.post('/api/Chat/send', { message: 'Add a task to see the dentist' });
  await member.patch('/api/notifications/preferences', { digestHour: 7 });
  const path = `/api/admin/people/${member.me.id}/data`;
  async function tablesMentioning(...traces) {
    const tables = await sql(`select tablename from pg_tables where schemaname = 'public'`);
    const found = [];
    for (const { tablename } of tables) {
      const rows = await sql(`select 1 from "${tablename}" row where row::text ilike any($1)`, [
        traces.map((trace) => `%${trace}%`),
      ]);
      if (rows.length > 0) found.push(tablename);
    }
    return found;
  }

  expect((await member.delete(path)).status).toBe(403);
  expect((await admin.delete(path)).body.error).toBe('PersonStillActive');
  expect(await tablesMentioning('dentist', member.me.email)).toEqual(expect.arrayContaining(['tasks', 'people']));

  await realm.admin.delete(`/users/${member.user.id}`);
  expect((await admin.delete(path)).status).toBe(204);
  expect(await tablesMentioning('dentist', member.me.email)).toEqual([]);
  expect(await tablesMentioning(member.me.id)).not.toContain('reminder_preferences');
  expect(JSON.stringify((await admin.get('/api/admin/audit')).body)).toContain(
    `Erased the data of person ${member.me.id}`,
  );
});

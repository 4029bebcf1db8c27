import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { eventually, makeKey, withinFiveSeconds, withToken } from '../../test/credentials.ts';
import { query } from '../../test/databases.ts';
import { createRealm, uniqueName } from '../../test/keycloak.ts';
import { startLdap } from '../../test/ldap.ts';
import { startServer } from '../../test/remit.ts';

let realm;
let ldap;
let group;
let remit;
beforeAll(async () => {
  [realm, ldap] = await Promise.all([createRealm(), startLdap()]);
  await realm.admin.post('/components', ldap.provider);
  // Before anyone signs in or is read, so that no request meets a provider that is being changed.
  group = await realm.createGroup(uniqueName('group'), ['admin']);
  const [{ id: parentId }] = await realm.admin.get('/components?name=ldap');
  await realm.admin.post('/components', {
    name: group.name,
    parentId,
    providerId: 'hardcoded-ldap-group-mapper',
    providerType: 'org.keycloak.storage.ldap.mappers.LDAPStorageMapper',
    config: { group: [`/${group.name}`] },
  });
  remit = await startServer(realm.variables);
});
afterEach(() => {
  ldap.isDown = false;
});
afterAll(async () => {
  await remit.stop();
  await realm.remove();
  ldap.stop();
});

const sql = (text, values) => query(remit.environment.DATABASE_URL, text, values);
const kindsSentTo = async ({ id }) =>
  (await sql('select kind from notifications where person_id = $1 order by kind', [id])).map(({ kind }) => kind);
const makeDue = ({ id }) => sql('update tasks set remind_at = now() where created_by = $1', [id]);

/** Makes Remit reread the person, whose last snapshot is this old. */
async function outdate({ id }, age) {
  await sql('update people set standing_at = now() - $2::interval where id = $1', [id, age]);
}

async function enter(user = ldap.addPerson(uniqueName('ldap'))) {
  const { token, claims } = await realm.signIn(user);
  const client = withToken(remit.url, token);
  await client.post('/api/tasks', { title: 'Report', due: '2020-01-01' });
  return { ...client, id: (await client.get('/api/me')).body.id, subject: claims.sub };
}

test('in a short outage a person keeps their key, their team and their reminders', async () => {
  const [person, organization] = [await enter(), await realm.createOrganization()];
  const { headers } = await makeKey(person);
  await realm.addMember(organization, { id: person.subject });
  const principalFor = () => remit.identity.directory.principalFor(person.id);
  await eventually(async () => (await principalFor()).spaces).toHaveLength(2);

  ldap.isDown = true;
  expect(await realm.admin.get(`/users/${person.subject}`)).toMatchObject({ enabled: false });
  await outdate(person, '6 minutes');
  await makeDue(person);
  await eventually(() => kindsSentTo(person)).toEqual(['due']);
  expect((await remit.anonymous.get('/api/tasks', headers)).status).toBe(200);
  expect(await remit.identity.directory.members({ id: organization.id, kind: 'organization' })).toHaveLength(1);
  expect(await sql(`select detail from audit_entries where kind = 'access.reduced'`)).toEqual([]);
});

test("after a long outage reminders and the digest come late, and nobody else's were held up", async () => {
  const [person, local] = [await enter(), await enter(await realm.createUser())];
  await person.post('/api/import', `Title\n${'Chore\n'.repeat(200)}`);
  ldap.isDown = true;
  await outdate(person, '1 hour');
  // A zone where it is noon, so that no test run straddles its midnight.
  const offset = 12 - new Date().getUTCHours();
  const timeZone = `Etc/GMT${offset > 0 ? '-' : '+'}${Math.abs(offset)}`;
  for (const { id } of [person, local]) {
    await sql('update people set time_zone = $2 where id = $1', [id, timeZone]);
    await makeDue({ id });
    await sql(
      'insert into reminder_preferences (person_id, email, digest_hour, digest_check_at) values ($1, true, $2, $3)',
      [id, 11, new Date().toISOString()],
    );
  }
  await eventually(() => kindsSentTo(local)).toEqual(['digest', 'due']);
  expect(await kindsSentTo(person)).toEqual([]);

  ldap.isDown = false;
  await eventually(() => kindsSentTo(person)).toEqual(['digest', ...Array(201).fill('due')]);
});

test('someone from the directory who is really disabled is refused', async () => {
  const person = await enter();
  await realm.admin.put(`/users/${person.subject}`, { enabled: false });
  await withinFiveSeconds(async () => (await person.get('/api/me')).body.error).toBe('AccountDisabled');
});

test('someone whom the directory puts in a group loses a role with that group', async () => {
  const person = await enter();
  const status = async () => (await person.get('/api/admin/audit')).status;
  const events = async () => JSON.stringify((await person.get('/api/admin/audit')).body);
  await realm.admin.post('/roles', { name: 'last-change' });
  await eventually(events).toContain('roles/last-change');
  expect(await realm.admin.get(`/groups/${group.id}/members`)).toEqual([]);
  await realm.revokeRole(`/groups/${group.id}`, 'admin');
  await withinFiveSeconds(status).toBe(403);
});

import type { Remit } from '../app.ts';
import { homeProvider } from '../config/identity.ts';
import type { RawSettings } from '../config/settings.ts';
import type { AdminApi } from '../identity/keycloak/admin-api.ts';
import { personIdOf } from '../identity/names.ts';
import { addDemoTasks } from './demo-tasks.ts';
import { dataFolderOf, readOrCreateSecret } from './local/data-folder.ts';
import type { Host } from './local/host.ts';
import { localKeycloakUrl } from './local/keycloak.ts';
import { connectAsLauncher } from './local/local-realm.ts';
import { definition, type Stored } from './realm/definition.ts';
import { addMember, createOrganization, createUser } from './realm/people.ts';
import { printTable } from './terminal.ts';

const alias = 'demo';

const accounts = [
  { role: 'admin', lastName: 'Admin', about: 'runs the team, and sees the audit log' },
  { role: 'member', lastName: 'Member', about: "changes the team's tasks" },
  { role: 'viewer', lastName: 'Viewer', about: 'reads them' },
  { role: 'support', lastName: 'Support', about: 'is outside the team, and each read of it is audited' },
] as const;

async function findId(api: AdminApi, path: string): Promise<string | undefined> {
  return (await api.get<Stored<object>[]>(`${path}&exact=true`))[0]?.id;
}

/** Adds whichever of the sample accounts and team are missing, and prints the accounts. */
export async function addDemo(remit: Remit, given: RawSettings, host: Host): Promise<void> {
  const dataFolder = dataFolderOf(given, host);
  const api = connectAsLauncher(localKeycloakUrl(given.KEYCLOAK_PORT), dataFolder).at(`/${definition.realm}`);
  const people = accounts.map((account) => {
    const username = `demo-${account.role}`;
    return { ...account, username, password: readOrCreateSecret(dataFolder, `${username}-password`) };
  });

  await host.step('Adding the demo team', async () => {
    const ids = { admin: '', member: '', viewer: '', support: '' };
    for (const { role, username, password, lastName } of people) {
      const user = { username, password, firstName: 'Demo', lastName, email: `${username}@example.com` };
      ids[role] = (await findId(api, `/users?username=${username}`)) ?? (await createUser(api, user, [role]));
    }
    if (await findId(api, `/organizations?q=alias:${alias}`)) return;
    const team = await createOrganization(api, alias, 'Demo Team');
    for (const id of [ids.admin, ids.member, ids.viewer]) await addMember(api, team, id, id === ids.admin);
    const personIds = { admin: personIdOf(homeProvider, ids.admin), member: personIdOf(homeProvider, ids.member) };
    await addDemoTasks(remit, team.id, personIds);
  });

  console.log('\nSign in as one of the demo team:\n');
  printTable(people.map(({ username, password, about }) => [username, password, about]));
  console.log(
    '\nAs demo-member, try "Plan my day" in the chat, search for "photographer", or open the timeline of Website launch.',
  );
}

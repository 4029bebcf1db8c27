import type { NewTask } from '../../../core/src/api/schemas/tasks.ts';
import type { Remit } from '../app.ts';
import { homeProvider } from '../config/identity.ts';
import type { RawSettings } from '../config/settings.ts';
import type { AdminApi } from '../identity/keycloak/admin-api.ts';
import { personIdOf } from '../identity/names.ts';
import { dataFolderOf, readOrCreateSecret } from './local/data-folder.ts';
import { type Host, SetupError } from './local/host.ts';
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

function inDays(days: number): string {
  return Temporal.Now.plainDateISO().add({ days }).toString();
}

/** Written through the task service, as the demo's people, so that history and undo work on them as on any task. */
async function addDemoTasks(
  { identity, tasks }: Remit,
  spaceId: string,
  people: Record<'admin' | 'member', string>,
): Promise<void> {
  // Listing the members creates their records before their first sign-in.
  await identity.directory.members({ id: spaceId, name: '', kind: 'organization', position: 'admin' });
  const [admin, member] = await Promise.all(
    [people.admin, people.member].map((id) => identity.directory.principalFor(id)),
  );
  if (!admin || !member) throw new SetupError('A demo account is disabled in Keycloak, so no sample tasks were added.');

  const { result: project } = await tasks.addProject(admin, { spaceId, name: 'Website launch' });
  const launch: NewTask[] = [
    { title: 'Agree on the launch date', status: 'Completed', assigneeId: people.admin },
    {
      title: 'Fix the sign-up form on phones',
      priority: 'High',
      due: inDays(-1),
      assigneeId: people.member,
      labels: ['bug'],
    },
    {
      title: 'Write the announcement',
      status: 'InProgress',
      due: inDays(0),
      assigneeId: people.member,
      labels: ['writing'],
    },
    { title: 'Review the privacy notice', priority: 'High', due: inDays(2), assigneeId: people.admin },
    { title: 'Choose pictures for the home page', priority: 'Low', due: inDays(6) },
  ];
  await tasks.create(
    admin,
    launch.map((task) => ({ ...task, spaceId, projectId: project.id })),
  );
  await tasks.create(member, [
    { spaceId, title: 'Send the weekly update', due: inDays(1), repeat: 'FREQ=WEEKLY', labels: ['writing'] },
    { title: 'Hand in travel expenses', due: inDays(3), description: 'This one is personal: nobody else can see it.' },
  ]);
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
}

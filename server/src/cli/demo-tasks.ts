import type { NewTask } from '../../../core/src/api/schemas/tasks.ts';
import type { Remit } from '../app.ts';
import { SetupError } from './local/setup-error.ts';

function inDays(days: number): string {
  return Temporal.Now.plainDateISO().add({ days }).toString();
}

/** Written through the task service, as the demo's people, so that history and undo work on them as on any task. */
export async function addDemoTasks(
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

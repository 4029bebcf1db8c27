import type { NewTask } from '../../../core/src/api/schemas/tasks.ts';
import type { Remit } from '../app.ts';
import { SetupError } from './local/host.ts';

const notes = `Launch meeting

The hosting contract ends in March, and we have to give notice 30 days before.
The photographer's invoice is 1,200 euros.
`;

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

  const { id: projectId } = (await tasks.addProject(admin, { spaceId, name: 'Website launch' })).result;
  const section = async (name: string): Promise<number> => (await tasks.addSection(admin, projectId, name)).result.id;
  const [prepare, launch] = [await section('Prepare'), await section('Launch')];
  const add = async (sectionId: number, task: NewTask): Promise<number> =>
    (await tasks.create(admin, [{ ...task, spaceId, projectId, sectionId }])).result[0]?.id ?? 0;
  const [byAdmin, byMember] = [{ assigneeId: people.admin }, { assigneeId: people.member }];

  const meeting = await add(prepare, { title: 'Agree on the launch date', status: 'Completed', ...byAdmin });
  const form = await add(prepare, {
    title: 'Fix the sign-up form on phones',
    priority: 'High',
    start: inDays(-3),
    due: inDays(-1),
    estimate: 120,
    labels: ['bug'],
    ...byMember,
  });
  const announcement = await add(prepare, {
    title: 'Write the announcement',
    status: 'InProgress',
    start: inDays(-2),
    due: inDays(0),
    estimate: 90,
    labels: ['writing'],
    ...byMember,
  });
  const review = await add(prepare, {
    title: 'Review the privacy notice',
    priority: 'High',
    start: inDays(0),
    due: inDays(2),
    estimate: 45,
    ...byAdmin,
  });
  await add(prepare, { title: 'Choose pictures for the home page', priority: 'Low', start: inDays(2), due: inDays(6) });
  const site = await add(launch, {
    title: 'Put the new site online',
    start: inDays(7),
    due: inDays(8),
    blockedBy: [form, review],
    ...byAdmin,
  });
  await add(launch, { title: 'Tell our customers', due: inDays(9), blockedBy: [site, announcement], ...byMember });

  await tasks.addAttachment(admin, meeting, 'launch-meeting.txt', Buffer.from(notes));
  await tasks.addComment(admin, form, { text: '@Demo Member is this ready to test?', mentions: [people.member] });
  await tasks.create(member, [
    { spaceId, title: 'Send the weekly update', due: inDays(1), repeat: 'FREQ=WEEKLY', labels: ['writing'] },
    { title: 'Hand in travel expenses', due: inDays(3), description: 'This one is personal: nobody else can see it.' },
  ]);
}

import { AppError, invalidInput } from '../../../../core/src/api/errors.ts';
import type { Principal } from '../../../../core/src/api/rights.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import { abilities, readableSpaceIds, requireOwnership } from '../access.ts';
import type { TaskDeps } from '../deps.ts';
import { addProject, lockedProject, removeProject, updateProject } from '../projects.ts';
import { selectProjects } from '../store/project-rows.ts';
import { selectTasks } from '../store/task-rows.ts';
import { subtaskLevels } from '../store/task-tree.ts';
import { newUnitId, type TaskTransaction } from '../write/transaction.ts';
import { listKeyOf } from './names.ts';
import type { CalendarList, ListChange } from './service.ts';

const maxPropertiesLength = 50_000;

export async function calendarLists(deps: TaskDeps, principal: Principal): Promise<CalendarList[]> {
  const { store } = deps;
  const projects = await selectProjects(store, await readableSpaceIds(deps, principal));
  const own = store.db.selectFrom('calendar_lists').selectAll().where('person_id', '=', principal.person.id);
  const rows = new Map((await own.execute()).map((row) => [row.list_key, row]));
  return principal.spaces.flatMap(({ id: spaceId, name: spaceName }) =>
    [undefined, ...projects.filter((project) => project.spaceId === spaceId)].map((project) => {
      const place = { spaceId, projectId: project?.id ?? null };
      const key = listKeyOf(place);
      const row = rows.get(key);
      return {
        ...place,
        key,
        name: row?.name ?? key,
        title: project?.name ?? spaceName,
        spaceName,
        isArchived: project?.archived === 1,
        canEdit: abilities(principal, { spaceId, createdBy: principal.person.id }).edit,
        properties: row ? JSON.parse(row.properties) : {},
      };
    }),
  );
}

function lockOwnLists(tx: TaskTransaction): Promise<void> {
  return tx.lock(`calendar-lists:${tx.principal.person.id}`);
}

async function saveList(
  { store: { db }, principal }: TaskTransaction,
  { key, name }: Pick<CalendarList, 'key' | 'name'>,
  changes: ListChange['properties'],
): Promise<void> {
  const identity = { person_id: principal.person.id, list_key: key };
  const row = await db
    .selectFrom('calendar_lists')
    .select('properties')
    .where((eb) => eb.and(identity))
    .executeTakeFirst();
  const merged = Object.entries({ ...(row && JSON.parse(row.properties)), ...changes });
  const properties = JSON.stringify(Object.fromEntries(merged.filter(([, value]) => value !== null)));
  if (properties.length > maxPropertiesLength) {
    throw invalidInput(`A list's properties may have at most ${maxPropertiesLength.toLocaleString('en')} characters.`);
  }
  const update = db.updateTable('calendar_lists').set({ properties });
  const insert = db.insertInto('calendar_lists').values({ ...identity, name, properties });
  await (row ? update.where((eb) => eb.and(identity)) : insert).execute();
}

export async function addList(tx: TaskTransaction, name: string, list: Required<ListChange>): Promise<void> {
  const { store, principal } = tx;
  const { id, spaceId } = await addProject(tx, { name: list.title });
  await lockOwnLists(tx);
  const identity = { person_id: principal.person.id, name };
  const earlier = await store.db
    .selectFrom('calendar_lists')
    .select('list_key')
    .where((eb) => eb.and(identity))
    .executeTakeFirst();
  if (earlier) {
    const projects = await selectProjects(store, [spaceId]);
    if (projects.some((project) => listKeyOf({ spaceId, projectId: project.id }) === earlier.list_key)) {
      throw new AppError('wrongMethod', 'ListExists', 'There is a list at this address already.');
    }
    await store.db
      .deleteFrom('calendar_lists')
      .where((eb) => eb.and(identity))
      .execute();
  }
  await saveList(tx, { key: listKeyOf({ spaceId, projectId: id }), name }, list.properties);
}

export async function updateList(tx: TaskTransaction, list: CalendarList, change: ListChange): Promise<void> {
  if (change.title !== undefined && list.projectId !== null) {
    await updateProject(tx, list.projectId, { name: change.title });
  }
  await lockOwnLists(tx);
  await saveList(tx, list, change.properties);
}

export async function removeList(tx: TaskTransaction, projectId: number): Promise<void> {
  const project = await lockedProject(tx, projectId);
  const inProject = await selectTasks(tx.store, [project.spaceId], 'project_id', [projectId]);
  const family = [...inProject, ...(await subtaskLevels(tx.store, inProject)).flat()];
  const tasks = [...new Map(family.map((task) => [task.id, task])).values()].filter((task) => !task.deletedAt);
  for (const task of tasks) requireOwnership(tx.principal, task, msg('delete task {id}', { id: task.id }));
  const unitId = newUnitId();
  await tx.save(
    tasks.map((before) => ({ action: 'deleted', unitId, before, after: { ...before, deletedAt: tx.now } })),
  );
  await removeProject(tx, projectId);
}

import { randomUUID } from 'node:crypto';
import type { Copies, Project, ProjectCopy } from '../../../../core/src/api/schemas/tasks.ts';
import { copyOf } from '../../../../core/src/tasks/copy.ts';
import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { byPosition } from '../../../../core/src/tasks/position.ts';
import { checkProjectName, insertProject, lockedProject, presentProject } from '../projects.ts';
import { insertSection } from '../sections.ts';
import type { Target } from '../service.ts';
import { chunksOf } from '../store/bulk.ts';
import { selectSections } from '../store/section-rows.ts';
import { selectTasks } from '../store/task-rows.ts';
import { subtaskLevels } from '../store/task-tree.ts';
import { placeTask } from './move.ts';
import { isMember } from './references.ts';
import { newUnitId, type TaskTransaction } from './transaction.ts';

/** Small, so that the event loop is free every few milliseconds. */
const tasksPerPass = 200;

/** The tasks, then their subtasks outside the trash, a level at a time. Each is there once, after its parent. */
async function levelsOf(tx: TaskTransaction, tasks: readonly TaskRecord[]): Promise<TaskRecord[][]> {
  const below = (await subtaskLevels(tx.store, tasks)).flat();
  const belowIds = new Set(below.map((task) => task.id));
  const top = tasks.filter((task) => !belowIds.has(task.id));
  return [top, ...(await subtaskLevels(tx.store, top))].map((level) => level.filter((task) => task.deletedAt === null));
}

async function assigneesStillIn(tx: TaskTransaction, tasks: readonly TaskRecord[]): Promise<Set<string | null>> {
  const members = new Set<string | null>();
  for (const [assigneeId, [task]] of Map.groupBy(tasks, (each) => each.assigneeId)) {
    if (assigneeId && task && (await isMember(tx, task.spaceId, assigneeId))) members.add(assigneeId);
  }
  return members;
}

/** Links among the tasks become links among the copies. Returns each copy by the id of its original. */
async function copyTasks(
  tx: TaskTransaction,
  levels: readonly TaskRecord[][],
  unitId: string,
  shiftDays?: number,
): Promise<Map<number, TaskRecord>> {
  const originals = levels.flat().sort(byPosition);
  const drafts = new Map(originals.map((task) => [task.id, copyOf(task, randomUUID(), tx.editor, shiftDays)]));
  const waiting = originals.filter((task) => task.blockedBy.length > 0);
  const waitingUids = new Set(waiting.map((task) => drafts.get(task.id)?.uid));
  const members = await assigneesStillIn(tx, originals);
  const copies = new Map<number, TaskRecord>();
  const copyId = (id: number): number => copies.get(id)?.id ?? id;
  for (const tasks of levels.flatMap((level) => [...chunksOf(level, tasksPerPass)])) {
    const unsaved = tasks.map((task) => {
      const { id, ...draft } = drafts.get(task.id) as TaskRecord;
      const assigneeId = members.has(task.assigneeId) ? task.assigneeId : null;
      return { ...draft, parentId: task.parentId && copyId(task.parentId), assigneeId, blockedBy: [], blocked: false };
    });
    const inserted = await tx.insert(unsaved, { unitId, linkLater: ({ uid }) => waitingUids.has(uid) });
    for (const [index, task] of tasks.entries()) copies.set(task.id, inserted[index] as TaskRecord);
  }
  for (const tasks of chunksOf(waiting, tasksPerPass)) {
    const revisions = tasks.map(({ id, blockedBy }) => {
      const before = copies.get(id) as TaskRecord;
      const after = { ...before, blockedBy: blockedBy.map(copyId) };
      copies.set(id, after);
      return { before, after };
    });
    await tx.link(revisions, unitId);
  }
  return copies;
}

function idsOf(copies: ReadonlyMap<number | null, { id: number }>): Record<string, number> {
  return Object.fromEntries([...copies].map(([originalId, { id }]) => [originalId, id]));
}

export async function duplicateTask(tx: TaskTransaction, { id }: Target): Promise<TaskRecord & { copies: Copies }> {
  const task = await tx.liveTask(id);
  const copies = await copyTasks(tx, await levelsOf(tx, [task]), newUnitId());
  const copy = await placeTask(tx, copies.get(id) as TaskRecord, task);
  return { ...copy, copies: { tasks: idsOf(copies), sections: {} } };
}

export async function duplicateProject(
  tx: TaskTransaction,
  id: number,
  { name, shiftDays }: ProjectCopy,
): Promise<Project & { copies: Copies }> {
  const { spaceId, boardColumns } = await lockedProject(tx, id);
  await checkProjectName(tx, spaceId, name);
  const unitId = newUnitId();
  const project = await insertProject(tx, spaceId, name, { boardColumns, unitId });
  const sections = new Map<number | null, { id: number }>();
  for (const section of await selectSections(tx.store, [id])) {
    sections.set(section.id, await insertSection(tx, project, section.name, unitId));
  }
  const levels = await levelsOf(tx, await selectTasks(tx.store, [spaceId], 'project_id', [id]));
  const placed = levels.map((level, depth) =>
    level.map((task) => ({
      ...task,
      projectId: project.id,
      sectionId: sections.get(task.sectionId)?.id ?? null,
      parentId: depth === 0 ? null : task.parentId,
    })),
  );
  const tasks = await copyTasks(tx, placed, unitId, shiftDays);
  return { ...presentProject(tx.principal, project), copies: { tasks: idsOf(tasks), sections: idsOf(sections) } };
}

import { AppError } from '../../../../core/src/api/errors.ts';
import { changedFields, type TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { advanceRepeat, applyPatch, toPatch } from '../../../../core/src/tasks/patch.ts';
import { ownSpace, requireOwnership } from '../access.ts';
import { journalOf, readNewest } from '../journal/entries.ts';
import type { Edit } from '../service.ts';
import { levelsBelow } from '../store/task-tree.ts';
import { checkVersion } from './bulk.ts';
import { checkReferences, isMember } from './references.ts';
import { newUnitId, type Step, type Work } from './transaction.ts';

const entriesSearched = 500;

/** A task that leaves a space leaves its project behind, and its assignee unless they are in the new one too. */
async function uproot(work: Work, task: TaskRecord, spaceId: string): Promise<TaskRecord> {
  requireOwnership(work.principal, task, `move task ${task.id} out of its space`);
  const keepsAssignee = task.assigneeId !== null && (await isMember(work, spaceId, task.assigneeId));
  return { ...task, spaceId, projectId: null, assigneeId: keepsAssignee ? task.assigneeId : null };
}

/** Subtasks follow their task to another space, and to another project if they shared the old one. */
async function carrySubtasks(work: Work, before: TaskRecord, after: TaskRecord): Promise<Step[]> {
  const moves = before.spaceId !== after.spaceId;
  if (!moves && before.projectId === after.projectId) return [];
  const steps: Step[] = [];
  for (const subtask of (await levelsBelow(work.store, before)).flat()) {
    if (!moves && subtask.projectId !== before.projectId) continue;
    const moved = moves ? await uproot(work, subtask, after.spaceId) : subtask;
    steps.push({ action: 'updated', before: subtask, after: { ...moved, projectId: after.projectId } });
  }
  return steps;
}

/** Refuses to complete a repeating task again for a date that is already done. A date that only moved is still open. */
async function checkNotCompletedSince({ store }: Work, task: TaskRecord, seenDue: string | undefined): Promise<void> {
  if (seenDue === undefined || task.repeat === null || task.due === seenDue) return;
  const inForce = journalOf(store)
    .where('task_id', '=', task.id)
    .where('undone_at', 'is', null)
    .where('undo_of', 'is', null);
  const entries = await readNewest(store, inForce, entriesSearched);
  const since = entries.slice(0, entries.findIndex(({ before }) => before?.due === seenDue) + 1);
  if (!since.some(({ action }) => action === 'completed')) return;
  throw new AppError(
    'conflict',
    'AlreadyCompleted',
    'That date had already been completed, so the next one stays open.',
  );
}

export async function updateTask(work: Work, { id, version, moveDue, ...update }: Edit): Promise<TaskRecord> {
  const before = await work.liveTask(id);
  checkVersion(before, version);
  if (update.status === 'Completed') await checkNotCompletedSince(work, before, update.seenDue);
  const due = (before.due && moveDue?.(before.due)) ?? update.due;
  const patch = toPatch(before, { ...update, due }, work.principal.person.timeZone);
  const space = ownSpace(work.principal, patch.spaceId ?? before.spaceId);
  const placed = space.id === before.spaceId ? before : { ...(await uproot(work, before, space.id)), parentId: null };
  const patched = applyPatch(placed, patch, { person: work.principal.person, now: work.now });
  if (changedFields(before, patched).length === 0) return before;
  await checkReferences(work, before, patched);

  const completes = patched.status === 'Completed' && before.status !== 'Completed';
  const after = completes ? advanceRepeat(patched, work.now) : patched;
  const steps: Step[] = [
    { action: completes ? 'completed' : 'updated', before, after },
    ...(await carrySubtasks(work, before, after)),
  ];
  const unitId = newUnitId();
  const [saved] = await work.save(steps.map((step) => ({ ...step, unitId })));
  return saved as TaskRecord;
}

import { endpoints, type OutputOf } from '../api/endpoints/all.ts';
import type { Endpoint } from '../api/endpoints/endpoint.ts';
import { projectExists } from '../api/errors.ts';
import { parseInput } from '../api/input.ts';
import type { NewTask, Task, TaskEdit } from '../api/schemas/tasks.ts';
import { advanceRepeat, applyPatch, blankTask, toPatch } from '../tasks/patch.ts';
import { nameKey } from '../tasks/search-terms.ts';
import type { RowChange } from './changes.ts';
import { Prediction, type WriteContext } from './prediction.ts';

const everything = { edit: true, delete: true };

function createTask(prediction: Prediction, { uid = '', ...fields }: NewTask): void {
  const parent = prediction.find('tasks', fields.parentId);
  const home = parent ?? prediction.find('projects', fields.projectId);
  const spaceId = fields.spaceId ?? home?.spaceId ?? personalSpaceId(prediction);
  const { remindAt, announceAt, ...blank } = blankTask(uid, spaceId, prediction.editor);
  const projectId = parent?.spaceId === spaceId ? parent.projectId : null;
  prediction.add('tasks', { ...applyPatch({ ...blank, projectId }, fields, prediction.editor), can: everything });
}

function personalSpaceId({ context }: Prediction): string {
  return context.me.spaces[0]?.id ?? '';
}

/** Only the server knows whether another assignee is in the new space. They are kept until it answers. */
function movedTo(prediction: Prediction, task: Task, spaceId: string): Task {
  if (spaceId === task.spaceId) return task;
  const keepsAssignee = spaceId !== personalSpaceId(prediction) || task.assigneeId === prediction.context.me.id;
  return { ...task, spaceId, projectId: null, assigneeId: keepsAssignee ? task.assigneeId : null };
}

function updateTask(prediction: Prediction, { id, version, ...update }: TaskEdit): void {
  const before = prediction.find('tasks', id);
  if (!before) return;
  const { editor } = prediction;
  const patch = toPatch(before, update, editor.person.timeZone);
  const moved = movedTo(prediction, before, patch.spaceId ?? before.spaceId);
  const patched = applyPatch(moved === before ? before : { ...moved, parentId: null }, patch, editor);
  const completes = patched.status === 'Completed' && before.status !== 'Completed';
  const after = completes ? advanceRepeat(patched, editor.now) : patched;
  prediction.set('tasks', before, after);
  if (moved === before && after.projectId === before.projectId) return;
  for (const subtask of prediction.below(before)) {
    if (moved === before && subtask.projectId !== before.projectId) continue;
    prediction.set('tasks', subtask, { ...movedTo(prediction, subtask, after.spaceId), projectId: after.projectId });
  }
}

function withSubtasks(prediction: Prediction, task: Task): Task[] {
  return [task, ...prediction.below(task).filter((subtask) => subtask.deletedAt === task.deletedAt)];
}

function trashTask(prediction: Prediction, id: number): void {
  const task = prediction.find('tasks', id);
  if (task?.deletedAt !== null) return;
  for (const each of withSubtasks(prediction, task))
    prediction.set('tasks', each, { deletedAt: prediction.context.now });
}

function restoreTask(prediction: Prediction, id: number): void {
  const task = prediction.find('tasks', id);
  if (!task?.deletedAt) return;
  const parentId = prediction.find('tasks', task.parentId)?.deletedAt === null ? task.parentId : null;
  for (const each of withSubtasks(prediction, task)) {
    const projectId = prediction.find('projects', each.projectId)?.id ?? null;
    prediction.set('tasks', each, { deletedAt: null, projectId, parentId: each === task ? parentId : each.parentId });
  }
}

function checkProjectName({ context }: Prediction, spaceId: string | undefined, name: string, exceptId?: number): void {
  const others = context.rows.projects.filter((project) => project.spaceId === spaceId && project.id !== exceptId);
  const existing = others.find((project) => nameKey(project.name) === nameKey(name));
  if (existing) throw projectExists(name, existing.id);
}

type WriteName =
  | 'POST /api/tasks'
  | `POST /api/tasks/bulk/${'update' | 'delete' | 'restore'}`
  | 'POST /api/tasks/{id}/comments'
  | 'DELETE /api/tasks/{id}/comments/{commentId}'
  | `POST /api/${'projects' | 'filters'}`
  | `${'PATCH' | 'DELETE'} /api/${'projects' | 'filters'}/{id}`
  | 'POST /api/changes/{id}/undo';

interface Input<Name extends WriteName> {
  params: OutputOf<Name, 'params'>;
  body: OutputOf<Name, 'body'>;
}

type Defined<Parts> = { [Part in keyof Parts as undefined extends Parts[Part] ? never : Part]: Parts[Part] };

/** A request that can wait in an outbox. It is kept as a request, since a later release still takes that. */
export type Write = { [Name in WriteName]: { endpoint: Name } & Defined<Input<Name>> }[WriteName];

const predictors: { [Name in WriteName]: (prediction: Prediction, input: Input<Name>) => void } = {
  'POST /api/tasks': (prediction, { body }) => createTask(prediction, body),
  'POST /api/tasks/bulk/update'(prediction, { body }) {
    for (const edit of body.tasks) updateTask(prediction, edit);
  },
  'POST /api/tasks/bulk/delete'(prediction, { body }) {
    for (const id of body.ids) trashTask(prediction, id);
  },
  'POST /api/tasks/bulk/restore'(prediction, { body }) {
    for (const id of body.ids) restoreTask(prediction, id);
  },
  'POST /api/tasks/{id}/comments'(prediction, { params, body }) {
    const { me, now } = prediction.context;
    const author = { id: me.id, name: me.name };
    prediction.add('comments', {
      taskId: params.id,
      text: body.text,
      author,
      createdAt: now,
      can: { edit: false, delete: true },
    });
  },
  'DELETE /api/tasks/{id}/comments/{commentId}': (prediction, { params }) =>
    prediction.remove('comments', params.commentId),
  'POST /api/projects'(prediction, { body: { name, spaceId = personalSpaceId(prediction) } }) {
    checkProjectName(prediction, spaceId, name);
    prediction.add('projects', { spaceId, name, can: everything });
  },
  'PATCH /api/projects/{id}'(prediction, { params, body }) {
    const project = prediction.find('projects', params.id);
    checkProjectName(prediction, project?.spaceId, body.name, params.id);
    prediction.set('projects', project, body);
  },
  'DELETE /api/projects/{id}'(prediction, { params }) {
    const tasks = prediction.context.rows.tasks.filter((task) => task.projectId === params.id);
    for (const task of tasks) prediction.set('tasks', task, { projectId: null });
    prediction.remove('projects', params.id);
  },
  'POST /api/filters': (prediction, { body }) => prediction.add('filters', body),
  'PATCH /api/filters/{id}': (prediction, { params, body }) =>
    prediction.set('filters', prediction.find('filters', params.id), body),
  'DELETE /api/filters/{id}': (prediction, { params }) => prediction.remove('filters', params.id),
  // Its effect is the inverse of the first write's, which only the caller knows.
  'POST /api/changes/{id}/undo'() {},
};

/** What the server should make of a write. Throws, as the server would, if the input is not valid. */
export function predict(write: Write, context: WriteContext): RowChange[] {
  const endpoint: Endpoint = endpoints[write.endpoint];
  const body = endpoint.body && 'body' in write ? parseInput(endpoint.body, write.body) : undefined;
  const prediction = new Prediction(context);
  predictors[write.endpoint](prediction, { ...write, body } as never);
  return prediction.changes;
}

import { endpoints, type OutputOf } from '../api/endpoints/all.ts';
import type { Endpoint } from '../api/endpoints/endpoint.ts';
import { parseInput } from '../api/input.ts';
import type { RowChange } from './changes.ts';
import { duplicateProject, duplicateTask } from './predict-copies.ts';
import {
  addProject,
  addSection,
  moveSection,
  removeProject,
  removeSection,
  renameSection,
  updateProject,
} from './predict-projects.ts';
import { createTask, moveTask, refreshBlocked, restoreTask, skipTask, trashTask, updateTask } from './predict-tasks.ts';
import { everything, Prediction, type WriteContext } from './prediction.ts';

type WriteName =
  | 'POST /api/tasks'
  | `POST /api/tasks/bulk/${'update' | 'delete' | 'restore'}`
  | `POST /api/tasks/{id}/${'move' | 'skip' | 'duplicate' | 'comments'}`
  | `${'PATCH' | 'DELETE'} /api/tasks/{id}/comments/{commentId}`
  | `POST /api/${'projects' | 'filters'}`
  | `${'PATCH' | 'DELETE'} /api/${'projects' | 'sections' | 'filters'}/{id}`
  | `POST /api/projects/{id}/${'duplicate' | 'sections'}`
  | 'POST /api/sections/{id}/move'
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
  'POST /api/tasks/{id}/move': (prediction, { params, body }) => moveTask(prediction, params.id, body),
  'POST /api/tasks/{id}/skip': (prediction, { params }) => skipTask(prediction, params.id),
  'POST /api/tasks/{id}/duplicate': (prediction, { params }) => duplicateTask(prediction, params.id),
  'POST /api/tasks/{id}/comments'(prediction, { params, body }) {
    const { me, now } = prediction.context;
    const author = { id: me.id, name: me.name };
    prediction.add('comments', {
      taskId: params.id,
      text: body.text,
      mentions: [...new Set(body.mentions)],
      author,
      createdAt: now,
      editedAt: null,
      can: everything,
    });
  },
  'PATCH /api/tasks/{id}/comments/{commentId}'(prediction, { params, body: { text, mentions } }) {
    const comment = prediction.find('comments', params.commentId);
    if (mentions) prediction.set('comments', comment, { mentions: [...new Set(mentions)] });
    if (text !== comment?.text) prediction.set('comments', comment, { text, editedAt: prediction.context.now });
  },
  'DELETE /api/tasks/{id}/comments/{commentId}': (prediction, { params }) =>
    prediction.remove('comments', params.commentId),
  'POST /api/projects': (prediction, { body }) =>
    addProject(prediction, body.spaceId ?? prediction.personalSpaceId, body.name),
  'PATCH /api/projects/{id}': (prediction, { params, body }) => updateProject(prediction, params.id, body),
  'DELETE /api/projects/{id}': (prediction, { params }) => removeProject(prediction, params.id),
  'POST /api/projects/{id}/duplicate': (prediction, { params, body }) => duplicateProject(prediction, params.id, body),
  'POST /api/projects/{id}/sections': (prediction, { params, body }) => addSection(prediction, params.id, body.name),
  'PATCH /api/sections/{id}': (prediction, { params, body }) => renameSection(prediction, params.id, body.name),
  'POST /api/sections/{id}/move': (prediction, { params, body }) => moveSection(prediction, params.id, body.afterId),
  'DELETE /api/sections/{id}': (prediction, { params }) => removeSection(prediction, params.id),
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
  refreshBlocked(prediction);
  return prediction.changes;
}

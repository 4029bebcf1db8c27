import { expect, test } from 'vitest';
import { endpoints } from '../../../core/src/api/endpoints/all.ts';
import { TaskFilter, TaskPatch } from '../../../core/src/api/schemas/tasks.ts';
import { toolNamed } from './registry.ts';

/** The tool that does what each route does, and the parameter or value that it takes for it. */
const covered = {
  'GET /api/tasks': 'find_tasks',
  'GET /api/search': 'find_tasks q',
  'GET /api/search/similar': 'find_tasks q',
  'GET /api/tasks/{id}/similar': 'find_tasks q',
  'POST /api/tasks': 'create_tasks',
  'POST /api/tasks/parse': 'intake text',
  'GET /api/tasks/summary': 'get_summary',
  'GET /api/tasks/overview': 'report status',
  'POST /api/tasks/bulk/update': 'update_tasks',
  'POST /api/tasks/bulk/delete': 'delete_tasks',
  'POST /api/tasks/bulk/restore': 'restore_tasks',
  'GET /api/tasks/{id}': 'get_task',
  'PATCH /api/tasks/{id}': 'update_tasks',
  'DELETE /api/tasks/{id}': 'delete_tasks',
  'POST /api/tasks/{id}/restore': 'restore_tasks',
  'POST /api/tasks/{id}/skip': 'complete_tasks skip',
  'POST /api/tasks/{id}/duplicate': 'duplicate_tasks',
  'GET /api/tasks/{id}/comments': 'get_task',
  'POST /api/tasks/{id}/comments': 'add_comment',
  'GET /api/tasks/{id}/attachments': 'get_task',
  'GET /api/attachments/{id}': 'get_task searchFiles',
  'POST /api/tasks/{id}/attachments': 'intake fileIds',
  'GET /api/spaces/{id}/members': 'look_up members',
  'GET /api/labels': 'look_up labels',
  'GET /api/projects': 'look_up projects',
  'POST /api/projects': 'manage_project create',
  'PATCH /api/projects/{id}': 'manage_project archive',
  'DELETE /api/projects/{id}': 'manage_project delete',
  'POST /api/projects/{id}/duplicate': 'manage_project duplicate',
  'GET /api/projects/{id}/sections': 'look_up sections',
  'POST /api/projects/{id}/sections': 'manage_project addSection',
  'PATCH /api/sections/{id}': 'manage_project renameSection',
  'DELETE /api/sections/{id}': 'manage_project deleteSection',
  'GET /api/tasks/{id}/history': 'get_task history',
  'GET /api/spaces/{id}/history': 'report changes',
  'POST /api/changes/{id}/undo': 'undo_change',
};

const exceptions: [reason: string, routes: RegExp][] = [
  ['Manual order is a place on the screen, chosen by dragging. `section` moves a task between sections', /\/move$/],
  [
    'A comment stands under the name of its author, and others may have answered it, so no model rewrites or removes one',
    /\{commentId\}$/,
  ],
  ['A model sees only passages of a file, so it cannot judge that the file may go', /\{attachmentId\}$/],
  ['A saved filter is an entry of the sidebar. `find_tasks` takes every filter itself', / \/api\/filters/],
  [
    "A webhook sends a whole space to another system, so a teammate's text or a file must never talk a model into one",
    / \/api\/webhooks/,
  ],
  ['It shows the progress of the index, and is no action', /\/indexed-files$/],
];

const aboutTasks =
  / \/api\/(tasks|projects|sections|labels|filters|attachments|changes|search|webhooks|spaces\/\{id\}\/(members|history))/;

test('each route about tasks has a tool, or a reason for having none', () => {
  const routes = Object.keys(endpoints).filter((route) => aboutTasks.test(route));
  const expected = routes.filter((route) => !exceptions.some(([, pattern]) => pattern.test(route)));
  expect(Object.keys(covered).sort()).toEqual(expected.sort());
  for (const [reason, pattern] of exceptions)
    expect(
      routes.some((route) => pattern.test(route)),
      reason,
    ).toBe(true);
  for (const [name, word = 'object'] of Object.values(covered).map((use) => use.split(' '))) {
    expect(JSON.stringify(toolNamed(name)?.schema)).toContain(`"${word}"`);
  }
});

test('each filter and each field of a task is a parameter', () => {
  const renamed = {
    sectionId: 'section',
    dueBefore: 'dueUntil',
    dueAfter: 'dueFrom',
    completedBefore: 'completedUntil',
    completedAfter: 'completedFrom',
    repeatAfterCompletion: 'repeat',
  };
  const missing = ({ shape }, { properties }) =>
    Object.keys(shape).filter((name) => !((renamed[name] ?? name) in properties));
  expect(missing(TaskFilter, toolNamed('find_tasks').schema)).toEqual([]);
  expect(missing(TaskPatch, toolNamed('update_tasks').schema.properties.tasks.items)).toEqual([]);
});

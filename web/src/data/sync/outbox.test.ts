import { expect, test } from 'vitest';
import { reasonFor, withoutDeletedPlace } from './outbox.ts';

test.each([
  ['Task 12 was not found.', 'Task 12 was not found.'],
  ['Task 2069727062 was not found.', 'It depends on an earlier change that was not saved.'],
  ["parentId: the task's space has no task 2069727062", 'It depends on an earlier change that was not saved.'],
  ["projectId: the task's space has no project 4", "The task's space has no project 4"],
])('the refusal "%s" is shown as "%s"', (message, reason) => {
  expect(reasonFor(message)).toBe(reason);
});

test('a new task is sent again without its project or section only if that is why it was refused', () => {
  const body = { title: 'Order chairs', projectId: 4, sectionId: 9 };
  const entry = { write: { endpoint: 'POST /api/tasks', body }, changes: [{ after: { spaceId: 'team' } }] };
  const resent = (refusal) => withoutDeletedPlace(entry, refusal)?.write.body;
  expect(resent("projectId: the task's space has no project 4")).toEqual({ title: 'Order chairs', spaceId: 'team' });
  expect(resent('sectionId: its project has no section 9')).toEqual({ ...body, spaceId: 'team', sectionId: undefined });
  expect(resent("assigneeId: that person is not a member of the task's space")).toBeUndefined();
});

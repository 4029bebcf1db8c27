import { expect, test } from 'vitest';
import { reasonFor } from './outbox.ts';

test.each([
  ['Task 12 was not found.', 'Task 12 was not found.'],
  ['Task 2069727062 was not found.', 'It depends on an earlier change that was not saved.'],
  ["parentId: the task's space has no task 2069727062", 'It depends on an earlier change that was not saved.'],
  ["projectId: the task's space has no project 4", "The task's space has no project 4"],
])('the refusal "%s" is shown as "%s"', (message, reason) => {
  expect(reasonFor(message)).toBe(reason);
});

// Apart from the table of fields, whose schemas a list in the browser should not have to load.
import type { TaskRecord } from './fields.ts';

export function isOpen(task: Pick<TaskRecord, 'status' | 'deletedAt'>): boolean {
  return task.status !== 'Completed' && task.deletedAt === null;
}

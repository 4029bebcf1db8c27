import { sql } from 'kysely';
import type { Values } from '../../db/statements.ts';
import type { UnsavedTask } from '../record.ts';
import { type Authorship, type Entry, type NewEntry, toEntryRow } from './journal.ts';
import type { Store } from './tables.ts';
import { toNewRow } from './task-rows.ts';

function withValuesFrom<Row extends object>(row: Row, values: Values): Row {
  return Object.fromEntries(Object.keys(row).map((column) => [column, values[column]])) as Row;
}

/** Stores a task that has no labels, and the entry for it, in one statement. Needs `Dialect.chainsInserts`. */
export async function insertTaskWithEntry(
  store: Store,
  by: Authorship,
  task: UnsavedTask,
  entry: NewEntry,
): Promise<Entry> {
  const { db, statements } = store;
  const [taskRow, entryRow] = [toNewRow(store, task), toEntryRow(by, entry)];
  // The id is not known yet, so the database puts it in front of the other fields.
  const values = { ...taskRow, ...entryRow, fieldsAfterId: JSON.stringify(task).slice(1) } as Values;
  const [ids] = await statements.run(db, { name: 'insert task with entry', values }, (slots) =>
    db
      .with('task', (chain) => chain.insertInto('tasks').values(withValuesFrom(taskRow, slots)).returning('id'))
      .insertInto('journal')
      .values({
        ...withValuesFrom(entryRow, slots),
        task_id: sql`(select id from task)`,
        task_after: sql`(select '{"id":' || id || ',' || ${slots.fieldsAfterId} from task)`,
      })
      .returning(['id', 'task_id']),
  );
  const { id, task_id: taskId } = ids as { id: number; task_id: number };
  return { ...entry, ...by, id, after: { id: taskId, ...task }, undone: false };
}

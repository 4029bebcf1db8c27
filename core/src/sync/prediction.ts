import type { Me } from '../api/schemas/account.ts';
import type { Task } from '../api/schemas/tasks.ts';
import { taskFields } from '../tasks/fields.ts';
import type { Editor } from '../tasks/patch.ts';
import type { RowChange } from './changes.ts';
import type { Rows, TableName } from './tables.ts';

/** The local copy as it is on screen, and who is writing to it. */
export interface WriteContext {
  rows: { [Name in TableName]: readonly Rows[Name][] };
  me: Pick<Me, 'id' | 'name' | 'timeZone' | 'spaces'>;
  now: string;
  /** The temporary id for the row that the write adds, if it adds one. Further rows, as in a copy, count on from it. */
  newId: number;
}

export const everything = { edit: true, delete: true };

/** A new place in the order or a finished blocker is not an edit of the task. */
function isEdit(field: PropertyKey): boolean {
  return taskFields[field as keyof typeof taskFields].inUndo;
}

/** Collects one write's changes. A later step sees what the earlier ones did. */
export class Prediction {
  readonly changes: RowChange[] = [];
  readonly context: WriteContext;
  readonly #edited = new Map<number, Task>();
  readonly #additions = new Map<number, RowChange>();
  #subtasks?: Map<number | null, Task[]>;
  #idsGiven = 0;

  constructor(context: WriteContext) {
    this.context = context;
  }

  get editor(): Editor {
    return { person: this.context.me, now: this.context.now };
  }

  get personalSpaceId(): string {
    return this.context.me.spaces[0]?.id ?? '';
  }

  /** The tasks that this write has changed or added so far, as they are now. */
  get editedTasks(): Task[] {
    return [...this.#edited.values()];
  }

  /** The tasks that were there before this write and pass the test now. */
  tasksWhere(test: (task: Task) => boolean): Task[] {
    const current = (task: Task): Task => this.#edited.get(task.id) ?? task;
    return this.context.rows.tasks.filter((task) => test(current(task))).map(current);
  }

  find<Name extends TableName>(table: Name, id: number | null | undefined): Rows[Name] | undefined {
    const edited = table === 'tasks' && this.#edited.get(id ?? 0);
    return id ? (edited as Rows[Name]) || this.context.rows[table].find((row) => row.id === id) : undefined;
  }

  /** Subtasks at every level. */
  below(task: Task): Task[] {
    this.#subtasks ??= Map.groupBy(
      this.context.rows.tasks.filter((row) => row.parentId),
      (row) => row.parentId,
    );
    const found = new Set([task.id]);
    const below: Task[] = [];
    for (const id of found) {
      for (const subtask of this.#subtasks.get(id) ?? []) {
        if (!found.has(subtask.id)) below.push(this.#edited.get(subtask.id) ?? subtask);
        found.add(subtask.id);
      }
    }
    return below;
  }

  nextId(): number {
    return this.context.newId + this.#idsGiven++;
  }

  add<Name extends TableName>(
    table: Name,
    row: Omit<Rows[Name], 'id'>,
    id: number = this.nextId(),
    copyOf?: number,
  ): Rows[Name] {
    const after = { ...row, id } as Rows[Name];
    const change = { table, id, before: null, after, ...(copyOf && { copyOf }) };
    this.changes.push(change);
    this.#additions.set(id, change);
    if (table === 'tasks') this.#edited.set(id, after as Task);
    return after;
  }

  remove(table: TableName, id: number): void {
    const before = this.find(table, id);
    if (before) this.changes.push({ table, id, before, after: null });
  }

  set<Name extends TableName>(table: Name, row: Rows[Name] | undefined, values: Partial<Rows[Name]>): void {
    if (!row) return;
    const fields = (Object.keys(values) as (keyof Rows[Name])[]).filter(
      (field) => JSON.stringify(values[field]) !== JSON.stringify(row[field]),
    );
    if (fields.length === 0) return;
    const pick = (source: Partial<Rows[Name]>): object =>
      Object.fromEntries(fields.map((field) => [field, source[field]]));
    const after = { ...pick(values), ...(table === 'tasks' && fields.some(isEdit) && { updatedAt: this.context.now }) };
    const addition = this.#additions.get(row.id);
    if (addition) addition.after = { ...addition.after, ...after };
    else this.changes.push({ table, id: row.id, before: pick(row), after });
    if (table === 'tasks') this.#edited.set(row.id, { ...(row as Task), ...after });
  }
}

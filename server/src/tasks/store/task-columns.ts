import { type AliasedRawBuilder, type Generated, sql } from 'kysely';
import {
  allFields,
  type FieldTable,
  type PublicTask,
  replyFields,
  type TaskField,
  type TaskRecord,
  taskFields,
  type UnsavedTask,
} from '../../../../core/src/tasks/fields.ts';
import { prioritiesByRank } from '../../../../core/src/tasks/query.ts';
import { titleKey, undated } from '../../../../core/src/tasks/sort-keys.ts';
import type { Priority } from '../../../../core/src/tasks/values.ts';

/** Indexed right after the space, so that listing open tasks does not scan finished ones. */
export const stages = { open: 0, completed: 1, trashed: 2 } as const;

interface Codec<Value, Stored> {
  encode(value: Value): Stored;
  decode(stored: Stored): Value;
}

const dateCodec: Codec<string | null, string> = {
  encode: (date) => date ?? undated,
  decode: (date) => (date === undated ? null : date),
};

/** Most lists are empty, and those need no parsing. */
function listCodec<Item>(): Codec<Item[], string> {
  return { encode: (items) => JSON.stringify(items), decode: (json) => (json === '[]' ? [] : JSON.parse(json)) };
}

/** The fields whose column holds something other than their value. */
const codecs = {
  priority: {
    encode: (priority) => prioritiesByRank.indexOf(priority),
    decode: (rank: number) => prioritiesByRank[rank] as Priority,
  },
  start: dateCodec,
  due: dateCodec,
  repeatAfterCompletion: {
    encode: (isOn) => (isOn ? 'completion' : 'schedule'),
    decode: (from: string) => from === 'completion',
  },
  // JSON, so that a list needs no join. `task_labels` and `task_blockers` repeat them for filtering.
  labels: listCodec<string>(),
  blockedBy: listCodec<number>(),
  blocked: { encode: (isBlocked) => Number(isBlocked), decode: (flag: number) => flag === 1 },
} satisfies { [Field in TaskField]?: Codec<TaskRecord[Field], unknown> };

type Stored<Field extends TaskField> = Field extends keyof typeof codecs
  ? ReturnType<(typeof codecs)[Field]['encode']>
  : TaskRecord[Field];

type RowOf<Fields extends TaskField> = { [Field in Fields as FieldTable[Field]['column']]: Stored<Field> };

export type TaskRow = RowOf<TaskField>;
export type PublicRow = RowOf<keyof PublicTask>;
export type TasksTable = Omit<TaskRow, 'id'> & {
  id: Generated<number>;
  stage: number;
  title_key: string;
  terms: string;
};

function mappingsOf(
  fields: readonly TaskField[],
): { field: TaskField; column: string; codec?: Codec<unknown, unknown> }[] {
  return fields.map((field) => ({
    field,
    column: taskFields[field].column,
    codec: codecs[field as keyof typeof codecs],
  }));
}

function decoder<Field extends TaskField>(fields: readonly Field[]): (row: RowOf<Field>) => Pick<TaskRecord, Field> {
  const mappings = mappingsOf(fields);
  // V8 stores an object that gains this many keys one by one in a slower form.
  const empty = Object.fromEntries(fields.map((field) => [field, null]));
  return (row: Record<string, unknown>) => {
    const task: Record<string, unknown> = { ...empty };
    for (const { field, column, codec } of mappings) task[field] = codec ? codec.decode(row[column]) : row[column];
    return task as Pick<TaskRecord, Field>;
  };
}

/** One piece of SQL, since Kysely takes longer to build a list of this many columns than PostgreSQL does to read them. */
function columnList(fields: readonly TaskField[]): AliasedRawBuilder<number, 'id'> {
  const others = fields.filter((field) => field !== 'id').map((field) => `"${taskFields[field].column}"`);
  return sql.raw<number>(`${others.join(', ')}, "id"`).as('id');
}

export const taskColumns = columnList(allFields);
export const fromRow = decoder(allFields);

/** Lists read only these columns, to save decoding the rest. */
export const publicColumns = columnList(replyFields);
export const fromPublicRow = decoder(replyFields);

const written = mappingsOf(allFields.filter((field) => field !== 'id'));

function stageOf(task: UnsavedTask): number {
  if (task.deletedAt !== null) return stages.trashed;
  return task.status === 'Completed' ? stages.completed : stages.open;
}

export function toRow(task: UnsavedTask): Omit<TasksTable, 'id' | 'terms'> {
  const columns = written.map(({ field, column, codec }) => {
    const value = task[field as keyof UnsavedTask];
    return [column, codec ? codec.encode(value) : value];
  });
  return Object.fromEntries([...columns, ['stage', stageOf(task)], ['title_key', titleKey(task.title)]]);
}

import { z } from 'zod';
import { Instant, requiredText, text } from '../api/input.ts';
import { limits } from '../api/limits.ts';
import { BlockerIds, Due, Id, Labels, Minutes, PersonId, Priority, RepeatRule, SpaceId, Status } from './values.ts';

interface FieldSpec {
  column: string;
  schema: z.ZodType;
  /** What a create or a patch may give. Without it, only Remit sets the field. */
  input?: z.ZodType;
  /** Its value in a new task, and in a journal entry from before the field existed. */
  default?: unknown;
  inReplies: boolean;
  /** Whether a change to it is an edit, which undo puts back. */
  inUndo: boolean;
  inHistory: boolean;
  /** Whether Remit's JSON and CSV exports bring it back on import. */
  inExport: boolean;
}

const plain = { inReplies: true, inUndo: true, inHistory: true, inExport: true } as const;
/** An id that means nothing in another installation. */
const reference = { ...plain, inExport: false } as const;
/** Follows from other fields, or from the action. */
const derived = { ...plain, inHistory: false } as const;
const bookkeeping = { inReplies: true, inUndo: false, inHistory: false, inExport: false } as const;
const internal = { ...bookkeeping, inReplies: false } as const;

const OptionalText = z.string().nullable();

/** Every field of a task. Schemas, columns, patching, history, undo and export all follow from this table. */
export const taskFields = {
  id: { ...bookkeeping, column: 'id', schema: Id },
  uid: {
    ...bookkeeping,
    inExport: true,
    column: 'uid',
    schema: z.string().describe('Names it outside this database: in exports, calendars and local copies'),
  },
  spaceId: { ...reference, column: 'space_id', schema: z.string(), input: SpaceId },
  title: { ...plain, column: 'title', schema: z.string(), input: requiredText(limits.titleLength), default: '' },
  description: {
    ...plain,
    column: 'description',
    schema: z.string().describe('Markdown'),
    input: text(limits.descriptionLength),
    default: '',
  },
  status: { ...plain, column: 'status', schema: Status, input: Status, default: 'Pending' },
  priority: { ...plain, column: 'priority', schema: Priority, input: Priority, default: 'Medium' },
  start: {
    ...plain,
    column: 'start',
    schema: OptionalText.describe('A day, or an instant in UTC, not after `due`. From then on it is in `view=today`'),
    input: Due.nullable(),
    default: null,
  },
  due: {
    ...plain,
    column: 'due',
    schema: OptionalText.describe('A day, or an instant in UTC'),
    input: Due.nullable(),
    default: null,
  },
  estimate: {
    ...plain,
    column: 'estimate',
    schema: z.int().nullable().describe('Minutes of work'),
    input: Minutes.nullable(),
    default: null,
  },
  repeat: {
    ...plain,
    column: 'repeat_rule',
    schema: OptionalText.describe('An RRULE without its prefix'),
    input: RepeatRule.nullable(),
    default: null,
  },
  repeatAfterCompletion: {
    ...plain,
    column: 'repeat_from',
    schema: z.boolean().describe('Whether the next date counts from the day it is completed'),
    input: z.boolean(),
    default: false,
  },
  repeatStart: {
    ...derived,
    column: 'repeat_start',
    schema: OptionalText.describe('The first date of its repeat: a day, or a local time'),
    default: null,
  },
  timeZone: {
    ...derived,
    column: 'time_zone',
    schema: z.string().describe('The zone in which it repeats and reminds'),
  },
  remindBefore: {
    ...plain,
    column: 'remind_before',
    schema: z.int().nullable().describe('Minutes before it is due (09:00 for a day); null for no reminder'),
    input: Minutes.nullable(),
    default: 0,
  },
  projectId: { ...reference, column: 'project_id', schema: Id.nullable(), input: Id.nullable(), default: null },
  sectionId: { ...reference, column: 'section_id', schema: Id.nullable(), input: Id.nullable(), default: null },
  parentId: { ...reference, column: 'parent_id', schema: Id.nullable(), input: Id.nullable(), default: null },
  assigneeId: { ...plain, column: 'assignee_id', schema: OptionalText, input: PersonId.nullable(), default: null },
  labels: { ...plain, column: 'labels', schema: z.array(z.string()), input: Labels, default: [] as string[] },
  blockedBy: {
    ...reference,
    column: 'blocked_by',
    schema: z.array(Id).describe('The tasks in its space that it waits for'),
    input: BlockerIds,
    default: [] as number[],
  },
  blocked: {
    ...bookkeeping,
    column: 'blocked',
    schema: z.boolean().describe('Whether one of `blockedBy` is open'),
    default: false,
  },
  position: {
    ...bookkeeping,
    inExport: true,
    column: 'position',
    schema: z.string().describe('Its place in the manual order. Compare these byte by byte, and then the ids'),
    default: 'a0',
  },
  version: { ...bookkeeping, column: 'version', schema: z.int(), default: 1 },
  createdBy: { ...bookkeeping, column: 'created_by', schema: z.string() },
  createdAt: { ...bookkeeping, inExport: true, column: 'created_at', schema: Instant },
  updatedAt: { ...bookkeeping, column: 'updated_at', schema: Instant },
  completedAt: { ...derived, column: 'completed_at', schema: Instant.nullable(), default: null },
  deletedAt: {
    ...derived,
    inExport: false,
    column: 'deleted_at',
    schema: Instant.nullable().describe('When it went to the trash'),
    default: null,
  },
  /** When its reminder is to be sent. Null once it has been. */
  remindAt: { ...internal, column: 'remind_at', schema: Instant.nullable(), default: null },
  /** When it was assigned, until the assignee has been notified. */
  announceAt: { ...internal, column: 'announce_at', schema: Instant.nullable(), default: null },
} as const satisfies Record<string, FieldSpec>;

export type FieldTable = typeof taskFields;
export type TaskField = keyof FieldTable;

type FieldWith<Spec> = { [Field in TaskField]: FieldTable[Field] extends Spec ? Field : never }[TaskField];

export const allFields = Object.keys(taskFields) as TaskField[];

function fieldsWhere<Spec>(test: (spec: FieldSpec) => boolean): FieldWith<Spec>[] {
  return allFields.filter((field) => test(taskFields[field])) as FieldWith<Spec>[];
}

export const editableFields = fieldsWhere<{ input: unknown }>((spec) => 'input' in spec);
export const replyFields = fieldsWhere<{ inReplies: true }>((spec) => spec.inReplies);
export const undoFields = fieldsWhere<{ inUndo: true }>((spec) => spec.inUndo);
export const exportFields = fieldsWhere<{ inExport: true }>((spec) => spec.inExport);

export type UndoField = (typeof undoFields)[number];
export type HistoryField = FieldWith<{ inHistory: true }>;

function pluck(key: keyof FieldSpec, fields: readonly TaskField[]): never {
  return Object.fromEntries(fields.map((field) => [field, (taskFields[field] as FieldSpec)[key]])) as never;
}

/** The reply or input schemas of these fields, as the shape of a zod object. */
export function schemasOf<Key extends 'schema' | 'input', Field extends FieldWith<Record<Key, unknown>>>(
  key: Key,
  fields: readonly Field[],
): { [Name in Field]: FieldTable[Name][Key & keyof FieldTable[Name]] } {
  return pluck(key, fields);
}

/** A default of the wrong type, or a missing one, is a type error in `blankTask`. */
export const taskDefaults: { [Field in FieldWith<{ default: unknown }>]: FieldTable[Field]['default'] } = pluck(
  'default',
  fieldsWhere<{ default: unknown }>((spec) => 'default' in spec),
);

/** A task as it is stored and journalled. */
export type TaskRecord = { -readonly [Field in TaskField]: z.output<FieldTable[Field]['schema']> };
export type UnsavedTask = Omit<TaskRecord, 'id'>;
/** The part of a reply that is the same for everyone. */
export type PublicTask = Pick<TaskRecord, (typeof replyFields)[number]>;

export function changedFields(before: TaskRecord, after: TaskRecord): UndoField[] {
  return undoFields.filter(
    (field) => before[field] !== after[field] && JSON.stringify(before[field]) !== JSON.stringify(after[field]),
  );
}

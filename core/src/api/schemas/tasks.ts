import { z } from 'zod';
import { editableFields, replyFields, schemasOf } from '../../tasks/fields.ts';
import { BlockerIds, Day, Due, Id, Labels, Name, PersonId, Priority, SpaceId, Status } from '../../tasks/values.ts';
import { ErrorBody } from '../errors.ts';
import {
  booleanParameter,
  Instant,
  integerParameter,
  largestId,
  pageSizeParameter,
  requiredText,
  text,
} from '../input.ts';
import { limits } from '../limits.ts';

export const IdParameter = integerParameter(1, largestId);

const Abilities = z.object({ edit: z.boolean(), delete: z.boolean() }).describe('What the caller may do with it');
export type Abilities = z.infer<typeof Abilities>;

export const Task = z.object({ ...schemasOf('schema', replyFields), can: Abilities }).meta({ id: 'Task' });
export type Task = z.infer<typeof Task>;

export const TaskPatch = z.strictObject(schemasOf('input', editableFields)).partial();
export type TaskPatch = z.output<typeof TaskPatch>;

/** Without a `spaceId` it goes where its parent or project is, and otherwise to the personal space. */
export const NewTask = TaskPatch.required({ title: true }).extend({
  uid: z
    .uuid()
    .toLowerCase()
    .optional()
    .describe('If the space has a task with this uid, that is the answer, and nothing is added'),
});
export type NewTask = z.output<typeof NewTask>;

/** A patch, plus changes that depend on the stored task. They are worked out under its lock, so none is lost. */
export const TaskUpdate = TaskPatch.extend({
  addLabels: Labels.describe('Adds these to the labels that it has'),
  removeLabels: Labels.describe('Takes these from the labels that it has'),
  addBlockedBy: BlockerIds.describe('Adds these to the tasks that it waits for'),
  removeBlockedBy: BlockerIds.describe('Takes these from the tasks that it waits for'),
  dueDay: Day.describe('Moves it to this day, and keeps its time of day. A start that would be too late moves with it'),
  seenDue: Due.describe(
    'With `status: Completed`, the due date that you saw. The answer is 409 if a repeat has been completed since',
  ),
}).partial();
export type TaskUpdate = z.output<typeof TaskUpdate>;

/** With a `version`, the edit is refused if the task has moved past it. */
export const TaskEdit = TaskUpdate.extend({ id: Id, version: z.int().optional() });
export type TaskEdit = z.output<typeof TaskEdit>;

export const Placement = z.strictObject({ afterId: Id.nullable().describe('What it is to follow. Null is the top') });

export const TaskMove = Placement.extend({ sectionId: Id.nullable().optional().describe('Its own by default') });
export type TaskMove = z.output<typeof TaskMove>;

/** A parameter that may be given several times, or once with commas. */
function oneOrMore<Item>(item: z.ZodType<Item>): z.ZodType<Item[], unknown> {
  return z.preprocess(
    (value) => (typeof value === 'string' ? value.split(',') : value),
    z.array(item).min(1).max(limits.pageRows),
  );
}

const idOrNone = z.union([z.literal('none'), IdParameter], { error: 'must be an id or none' });

export const Sort = z
  .enum([
    'createdAt',
    '-createdAt',
    'updatedAt',
    '-updatedAt',
    'due',
    '-due',
    'priority',
    '-priority',
    'title',
    '-title',
    'manual',
    '-manual',
    'start',
    '-start',
    'completedAt',
    '-completedAt',
  ])
  .describe(
    '`due` and `start` put the soonest first and undated tasks last, `priority` the most urgent first, `completedAt` open tasks first; `-` reverses',
  );
export type Sort = z.infer<typeof Sort>;

export const TaskFilter = z
  .object({
    ids: oneOrMore(IdParameter),
    spaceId: SpaceId,
    projectId: idOrNone,
    sectionId: idOrNone,
    parentId: idOrNone.describe('`none` leaves subtasks out'),
    status: oneOrMore(Status),
    priority: oneOrMore(Priority),
    label: z.union([Name, z.array(Name).min(1).max(limits.labelsPerTask)]).describe('Given several times, any of them'),
    unlabelled: booleanParameter.describe('Whether it has no label'),
    blocked: booleanParameter,
    blockedBy: IdParameter.describe('The tasks that wait for this one'),
    repeating: booleanParameter,
    assigneeId: PersonId.describe("A person's id, `me` or `none`"),
    dueBefore: Due.describe("Exclusive. A day starts in the caller's zone"),
    dueAfter: Due.describe("Exclusive. A day ends in the caller's zone"),
    completedBefore: Due.describe("Exclusive. A day starts in the caller's zone"),
    completedAfter: Due.describe("Exclusive. A day ends in the caller's zone"),
    view: z
      .enum(['today', 'upcoming', 'overdue', 'undated'])
      .describe(
        "Open tasks by the caller's calendar. `today` includes what is overdue or has started, and `upcoming` follows it",
      ),
    q: text(limits.searchLength).describe('Words that the title, description or comments hold, or their beginnings'),
    trashed: booleanParameter.describe('Look in the trash instead'),
    sort: Sort,
  })
  .partial();
export type TaskFilter = z.output<typeof TaskFilter>;

const Paging = z.object({
  limit: pageSizeParameter.optional().describe('50 by default'),
  cursor: text(6000).optional(),
});

export const TaskQuery = TaskFilter.extend(Paging.shape);
export type TaskQuery = z.output<typeof TaskQuery>;

export const TaskPage = z.object({ tasks: z.array(Task), nextCursor: z.string().nullable() });
export type TaskPage = z.infer<typeof TaskPage>;

export const Summary = z.object({
  total: z.int(),
  byStatus: z.record(Status, z.int()),
  byPriority: z.record(Priority, z.int()).describe('Of open tasks'),
  overdue: z.int(),
  dueToday: z.int().describe('Open, due today and not yet overdue'),
  inToday: z.int().describe('Those in `view=today`, which also has what is overdue or has started'),
  completionPercent: z.int(),
  estimates: z
    .array(z.object({ assigneeId: z.string().nullable(), openMinutes: z.int(), todayMinutes: z.int() }))
    .describe('The estimates of open tasks and of those in `view=today`, by person, most work first'),
});
export type Summary = z.infer<typeof Summary>;

export const Overview = z.object({
  completions: z
    .array(z.object({ day: z.iso.date(), count: z.int() }))
    .describe("Each of the caller's days, oldest first"),
  openByProject: z.array(z.object({ projectId: Id.nullable(), count: z.int() })),
});
export type Overview = z.infer<typeof Overview>;

const BatchId = z.uuid().nullable().describe('Undoes the whole request. Null if nothing changed');

export const BulkResult = z.object({
  changeId: BatchId,
  results: z
    .array(z.object({ id: Id, task: Task.optional(), error: ErrorBody.extend({ status: z.int() }).optional() }))
    .describe('In the order given'),
});
export type BulkResult = z.infer<typeof BulkResult>;

const BoardColumns = z.enum(['status', 'section']).describe('What the columns of its board are');

export const Project = z
  .object({
    id: Id,
    spaceId: z.string(),
    name: z.string(),
    archived: z.boolean(),
    boardColumns: BoardColumns,
    can: Abilities,
  })
  .meta({ id: 'Project' });
export type Project = z.infer<typeof Project>;

export const NewProject = z.strictObject({ name: Name, spaceId: SpaceId.optional() });
export type NewProject = z.output<typeof NewProject>;

export const ProjectPatch = z.strictObject({ name: Name, archived: z.boolean(), boardColumns: BoardColumns }).partial();
export type ProjectPatch = z.output<typeof ProjectPatch>;

export const ProjectCopy = z.strictObject({
  name: Name,
  shiftDays: z.int().min(-36_500).max(36_500).optional().describe('Moves every start and due date by this many days'),
});
export type ProjectCopy = z.output<typeof ProjectCopy>;

const CopyIds = z.record(z.string(), Id);

export const Copies = z
  .object({ tasks: CopyIds, sections: CopyIds })
  .describe("Each copy's id, by the id of its original");
export type Copies = z.infer<typeof Copies>;

export const Section = z
  .object({ id: Id, projectId: Id, spaceId: z.string(), name: z.string(), position: Task.shape.position })
  .meta({ id: 'Section' });
export type Section = z.infer<typeof Section>;

export const Label = z.object({ name: z.string(), openTasks: z.int() });
export type Label = z.infer<typeof Label>;

const Author = z.object({ id: z.string(), name: z.string().nullable() });

export const Comment = z
  .object({
    id: Id,
    taskId: Id,
    text: z.string(),
    mentions: z.array(z.string()),
    author: Author,
    createdAt: Instant,
    editedAt: Instant.nullable(),
    can: Abilities,
  })
  .meta({ id: 'Comment' });
export type Comment = z.infer<typeof Comment>;

export const CommentText = requiredText(limits.commentLength);

export const NewComment = z.strictObject({
  text: CommentText,
  mentions: z.array(PersonId).max(limits.mentionsPerComment).optional().describe('Members of the space to notify'),
});
export type NewComment = z.output<typeof NewComment>;

export const Attachment = z
  .object({
    id: Id,
    taskId: Id,
    name: z.string(),
    mediaType: z.string().describe('From the content, never from the name'),
    size: z.int(),
    isImage: z.boolean().describe('Whether it is safe to show in an <img>'),
    url: z.string().describe("The path of its content, from the API's address"),
    author: Author,
    createdAt: Instant,
    can: Abilities,
  })
  .meta({ id: 'Attachment' });
export type Attachment = z.infer<typeof Attachment>;

export const SavedFilter = z.object({ id: Id, name: z.string(), filter: z.record(z.string(), z.unknown()) });
export type SavedFilter = z.infer<typeof SavedFilter>;

export const NewSavedFilter = z.strictObject({ name: Name, filter: TaskFilter.strict() });
export type NewSavedFilter = z.output<typeof NewSavedFilter>;

export const Via = z.enum(['hand', 'agent', 'mcp', 'key', 'import']);
export type Via = z.infer<typeof Via>;

export const Action = z.enum([
  'created',
  'updated',
  'completed',
  'deleted',
  'restored',
  'commentAdded',
  'commentRemoved',
  'attachmentAdded',
  'attachmentRemoved',
  'projectAdded',
  'projectRenamed',
  'projectRemoved',
  'skipped',
  'commentEdited',
  'projectArchived',
  'projectUnarchived',
  'sectionAdded',
  'sectionRenamed',
  'sectionRemoved',
]);
export type Action = z.infer<typeof Action>;

export const HistoryEntry = z.object({
  id: Id.describe('Undoes this change alone'),
  batchId: z.uuid().describe('Undoes everything that was done with it'),
  taskId: Id.nullable(),
  title: z.string().nullable().describe("The task's title at the time"),
  action: Action,
  actor: Author,
  via: Via,
  at: Instant,
  fields: z.array(z.object({ name: z.string(), before: z.unknown(), after: z.unknown() })),
  text: z.string().nullable().describe("A comment's text, or the name of a file, project or section"),
  isUndo: z.boolean(),
  undone: z.boolean(),
  canUndo: z.boolean(),
});
export type HistoryEntry = z.infer<typeof HistoryEntry>;

export const HistoryQuery = z.object({ limit: Paging.shape.limit, cursor: IdParameter.optional() });
export type HistoryQuery = z.output<typeof HistoryQuery>;

export const HistoryPage = z.object({ history: z.array(HistoryEntry), nextCursor: z.string().nullable() });
export type HistoryPage = z.infer<typeof HistoryPage>;

/** One change by its number, or a whole batch by its UUID. */
export const ChangeId = z.union([IdParameter, z.uuid().toLowerCase()], { error: "must be a change's or a batch's id" });
export type ChangeId = z.output<typeof ChangeId>;

export const UndoResult = z.object({
  changeId: z.uuid().describe('Undoes the undo'),
  undone: z.int().describe('How many changes were reversed'),
});
export type UndoResult = z.infer<typeof UndoResult>;

/** What `/api/events` sends. On `ready`, read everything afresh. `taskIds` is null when there are too many to list. */
export type LiveEvent =
  | { type: 'ready' }
  | { type: 'changed'; spaceIds: string[]; taskIds: number[] | null }
  | { type: 'undoing'; changeId: ChangeId; done: number; total: number };

export const ById = z.object({ id: IdParameter });

export const InSpace = z.object({
  spaceId: SpaceId.optional().describe('Look in this space only. Support staff must name the one they visit'),
});

export const Member = z.object({ id: z.string(), name: z.string(), email: z.string().nullable() });
export type Member = z.infer<typeof Member>;

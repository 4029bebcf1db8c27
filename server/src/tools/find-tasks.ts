import { z } from 'zod';
import { invalidInput } from '../../../core/src/api/errors.ts';
import { parseInput, text } from '../../../core/src/api/input.ts';
import { limits } from '../../../core/src/api/limits.ts';
import { Sort, TaskQuery } from '../../../core/src/api/schemas/tasks.ts';
import { dayOf } from '../../../core/src/dates/days.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import { Id, Labels, Name, Priority, Status } from '../../../core/src/tasks/values.ts';
import { type ClosestTask, findClosest } from './closest-tasks.ts';
import { type ModelTask, presentForModel } from './present.ts';
import { findPersonId, findProject, findSection, findSpaceId } from './references.ts';
import { Ids, Phrase, Placement, readSchedule, tasksPerCall } from './task-fields.ts';
import { defineTool, readOnlyHints, type ToolContext } from './tool.ts';

const defaultPageSize = 20;

const parameters = z
  .strictObject({
    q: text(limits.searchLength).describe('Words to search for'),
    status: z.enum(['Open', ...Status.options]).describe('Open is Pending or InProgress'),
    priority: Priority,
    view: z
      .enum(['today', 'upcoming', 'overdue', 'undated'])
      .describe('Open tasks; today includes overdue and started'),
    dueFrom: Phrase.describe('First day, in words or ISO'),
    dueUntil: Phrase.describe('Last day'),
    completedFrom: Phrase,
    completedUntil: Phrase,
    blocked: z.boolean(),
    repeating: z.boolean(),
    label: Name,
    labels: Labels.describe('Any of them'),
    unlabelled: z.boolean(),
    blockedBy: Id.describe('Those that wait for this task'),
    parentId: Id,
    ids: Ids,
    trashed: z.boolean(),
    ...Placement.shape,
    project: Name.describe('Name, or "none"'),
    assignee: Name.describe('Name, "me" or "none"'),
    sort: z.enum(Sort.options),
    limit: z.int().min(1).max(tasksPerCall).describe(`${defaultPageSize} by default, at most ${tasksPerCall}`),
    cursor: text(6000).describe('nextCursor of the page before, with the same filters'),
  })
  .partial();

/** The service's bounds are exclusive, so each lies one day further out. */
function bound(phrase: string | undefined, days: 1 | -1, context: ToolContext): string | undefined {
  if (phrase === undefined) return undefined;
  const due = readSchedule(phrase, context)?.due;
  if (!due) throw invalidInput(msg('"{phrase}" is not a day. Write it like "friday" or "2027-03-01".', { phrase }));
  return dayOf(due, context.principal.person.timeZone).add({ days }).toString();
}

async function toQuery(input: z.output<typeof parameters>, context: ToolContext): Promise<TaskQuery> {
  const { status, project, section, assignee, label, labels = [], dueFrom, dueUntil, ...rest } = input;
  const { completedFrom, completedUntil, limit = defaultPageSize, ...filter } = rest;
  const spaceId = findSpaceId(input.spaceId, context);
  const isName = assignee !== undefined && assignee !== 'none';
  const hasProject = project !== undefined && project !== 'none';
  const projectId = input.projectId ?? (hasProject ? findProject(project, spaceId, context).id : undefined);
  return parseInput(TaskQuery, {
    ...filter,
    limit,
    spaceId,
    status: status === 'Open' ? ['Pending', 'InProgress'] : status,
    label: labels.length > 0 ? labels.concat(label ?? []) : label,
    projectId: projectId ?? project,
    sectionId: section && (await findSection(section, { projectId, spaceId }, context)).id,
    assigneeId: isName ? await findPersonId(assignee, spaceId, context) : (assignee ?? input.assigneeId),
    dueAfter: bound(dueFrom, -1, context),
    dueBefore: bound(dueUntil, 1, context),
    completedAfter: bound(completedFrom, -1, context),
    completedBefore: bound(completedUntil, 1, context),
  });
}

export const findTasks = defineTool({
  title: 'Find tasks',
  description:
    'List or search tasks, a page at a time. With no status or view, completed tasks are included. `closest` has guesses by meaning and from files: ask before you change one.',
  parameters,
  needs: 'tasks:read',
  hints: readOnlyHints,
  async run(input, context): Promise<{ tasks: ModelTask[]; closest?: ClosestTask[]; nextCursor?: string }> {
    const query = await toQuery(input, context);
    const { tasks, nextCursor } = await context.tasks.list(context.principal, query);
    return {
      tasks: await presentForModel(tasks, context),
      closest: await findClosest(query, tasks.length, context),
      nextCursor: nextCursor ?? undefined,
    };
  },
});

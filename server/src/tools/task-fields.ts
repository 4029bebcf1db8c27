import { z } from 'zod';
import { invalidInput } from '../../../core/src/api/errors.ts';
import { requiredText, text } from '../../../core/src/api/input.ts';
import { limits } from '../../../core/src/api/limits.ts';
import type { Task, TaskPatch } from '../../../core/src/api/schemas/tasks.ts';
import { isDay } from '../../../core/src/dates/days.ts';
import { parseSchedule, type Schedule } from '../../../core/src/dates/parse/schedule.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import { BlockerIds, Id, Labels, Minutes, Name, Priority, Status } from '../../../core/src/tasks/values.ts';
import { findOrAddProject, findOrAddSection, findPersonId, findSpaceId } from './references.ts';
import type { ToolContext } from './tool.ts';

export const tasksPerCall = 50;
export const Ids = z.array(Id).min(1).max(limits.bulkItems);
export const Phrase = requiredText(300);

export const Placement = z.strictObject({
  spaceId: Name.describe('Id or name'),
  projectId: Id,
  project: Name.describe('Name'),
  section: Name.describe('Name'),
  assigneeId: Name,
  assignee: Name.describe('Name, or "me"'),
});

export const TaskFields = z
  .strictObject({
    title: requiredText(limits.titleLength),
    description: text(limits.descriptionLength),
    status: Status,
    priority: Priority,
    due: Phrase.describe('In English words ("next friday 5pm", "in 3 days") or ISO'),
    start: Phrase.describe('When work can begin'),
    estimate: Minutes.describe('Minutes'),
    remindBefore: Minutes.describe('Minutes'),
    repeat: Phrase.describe('In English words ("every other monday") or an RRULE'),
    labels: Labels,
    ...Placement.shape,
    parentId: Id.describe('Makes it a subtask'),
    blockedBy: BlockerIds.describe('Tasks it waits for'),
  })
  .partial();
type TaskFields = z.output<typeof TaskFields>;

/** Where a task is now, or where a new one would go. */
type Home = Pick<Task, 'spaceId' | 'projectId'>;

export function readSchedule(phrase: string, { now, principal: { person } }: ToolContext): Schedule | null {
  return parseSchedule(phrase, { now, timeZone: person.timeZone, locale: person.locale });
}

function readDate(phrase: string | undefined, context: ToolContext): Schedule | undefined {
  if (!phrase) return undefined;
  const date = readSchedule(phrase, context);
  if (date === null)
    throw invalidInput(msg('"{phrase}" is not a date. Write it like "tomorrow 5pm" or "2027-03-01".', { phrase }));
  return date;
}

/** Sets only the given fields, so a new date keeps the repeat, and a new repeat keeps the day. */
function scheduleFields({ start, due, repeat }: TaskFields, context: ToolContext): TaskPatch {
  const date = readDate(due, context);
  const series = repeat ? readSchedule(repeat, context) : date;
  if (repeat && !series?.repeat)
    throw invalidInput(msg('"{phrase}" is not a repeat. Write it like "every monday".', { phrase: repeat }));
  return {
    start: readDate(start, context)?.due ?? undefined,
    due: date?.due ?? (series?.due && !isDay(series.due) ? series.due : undefined),
    repeat: series?.repeat ?? undefined,
    repeatAfterCompletion: series?.repeat ? series.repeatAfterCompletion : undefined,
  };
}

async function placementFields(fields: TaskFields, home: Home | undefined, context: ToolContext): Promise<TaskPatch> {
  const taskSpaceId = home?.spaceId;
  const { person, spaces } = context.principal;
  const namedSpaceId = findSpaceId(fields.spaceId, context);
  const project =
    fields.project && !fields.projectId
      ? await findOrAddProject(fields.project, { spaceId: namedSpaceId, taskSpaceId }, context)
      : context.projects.find(({ id }) => id === fields.projectId);
  const section = fields.section
    ? await findOrAddSection(
        fields.section,
        { projectId: project?.id ?? home?.projectId ?? undefined, spaceId: namedSpaceId },
        context,
      )
    : undefined;
  const spaceId = namedSpaceId ?? project?.spaceId ?? section?.spaceId;
  const assigneeId = fields.assignee
    ? await findPersonId(fields.assignee, spaceId ?? taskSpaceId ?? spaces[0].id, context)
    : fields.assigneeId;
  return {
    spaceId,
    projectId: fields.projectId ?? project?.id ?? section?.projectId,
    sectionId: section?.id,
    assigneeId: assigneeId === 'me' ? person.id : assigneeId,
  };
}

/** Turns names and phrases into what the task service takes. */
export async function toPatch(fields: TaskFields, home: Home | undefined, context: ToolContext): Promise<TaskPatch> {
  const { title, description, status, priority, estimate, remindBefore, labels, parentId, blockedBy } = fields;
  const schedule = scheduleFields(fields, context);
  const placement = await placementFields(fields, home, context);
  const patch: TaskPatch = {
    title,
    description,
    status,
    priority,
    estimate,
    remindBefore,
    labels,
    parentId,
    blockedBy,
    ...schedule,
    ...placement,
  };
  return Object.fromEntries(Object.entries(patch).filter(([, value]) => value !== undefined));
}

import { z } from 'zod';
import { invalidInput } from '../../../core/src/api/errors.ts';
import { requiredText, text } from '../../../core/src/api/input.ts';
import { limits } from '../../../core/src/api/limits.ts';
import type { TaskPatch } from '../../../core/src/api/schemas/tasks.ts';
import { isDay } from '../../../core/src/dates/days.ts';
import { parseSchedule, type Schedule } from '../../../core/src/dates/parse/schedule.ts';
import { Id, Labels, Name, Priority, Status } from '../../../core/src/tasks/values.ts';
import { findOrAddProject, findPersonId, findSpaceId } from './references.ts';
import type { ToolContext } from './tool.ts';

export const tasksPerCall = 50;
export const Ids = z.array(Id).min(1).max(limits.bulkItems);
export const Phrase = requiredText(300);

export const Placement = z.strictObject({
  spaceId: Name.describe('Id or name'),
  projectId: Id,
  project: Name.describe('Name'),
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
    repeat: Phrase.describe('In English words ("every other monday") or an RRULE'),
    labels: Labels,
    ...Placement.shape,
    parentId: Id.describe('Makes it a subtask'),
  })
  .partial();
type TaskFields = z.output<typeof TaskFields>;

export function readSchedule(phrase: string, { now, principal: { person } }: ToolContext): Schedule | null {
  return parseSchedule(phrase, { now, timeZone: person.timeZone, locale: person.locale });
}

/** Sets only the given fields, so a new date keeps the repeat, and a new repeat keeps the day. */
function scheduleFields({ due, repeat }: TaskFields, context: ToolContext): TaskPatch {
  const date = due ? readSchedule(due, context) : undefined;
  if (date === null) throw invalidInput(`"${due}" is not a date. Write it like "tomorrow 5pm" or "2027-03-01".`);
  const series = repeat ? readSchedule(repeat, context) : date;
  if (repeat && !series?.repeat) throw invalidInput(`"${repeat}" is not a repeat. Write it like "every monday".`);
  return {
    due: date?.due ?? (series?.due && !isDay(series.due) ? series.due : undefined),
    repeat: series?.repeat ?? undefined,
    repeatAfterCompletion: series?.repeat ? series.repeatAfterCompletion : undefined,
  };
}

async function placementFields(
  fields: TaskFields,
  taskSpaceId: string | undefined,
  context: ToolContext,
): Promise<TaskPatch> {
  const { person, spaces } = context.principal;
  const namedSpaceId = findSpaceId(fields.spaceId, context);
  const project =
    fields.project && !fields.projectId
      ? await findOrAddProject(fields.project, { spaceId: namedSpaceId, taskSpaceId }, context)
      : context.projects.find(({ id }) => id === fields.projectId);
  const spaceId = namedSpaceId ?? project?.spaceId;
  const assigneeId = fields.assignee
    ? await findPersonId(fields.assignee, spaceId ?? taskSpaceId ?? spaces[0].id, context)
    : fields.assigneeId;
  return {
    spaceId,
    projectId: fields.projectId ?? project?.id,
    assigneeId: assigneeId === 'me' ? person.id : assigneeId,
  };
}

/** Turns names and phrases into what the task service takes. `taskSpaceId` is the task's space, if it has one yet. */
export async function toPatch(
  fields: TaskFields,
  taskSpaceId: string | undefined,
  context: ToolContext,
): Promise<TaskPatch> {
  const { title, description, status, priority, labels, parentId } = fields;
  const schedule = scheduleFields(fields, context);
  const placement = await placementFields(fields, taskSpaceId, context);
  const patch: TaskPatch = { title, description, status, priority, labels, parentId, ...schedule, ...placement };
  return Object.fromEntries(Object.entries(patch).filter(([, value]) => value !== undefined));
}

import { z } from 'zod';
import { ApiError, invalidInput } from '../../http/errors.ts';
import { parseInput } from '../../http/fields.ts';
import { moveDue } from '../../tasks/dates/schedule.ts';
import { type BulkResult, Id, type Task, TaskEdit, type TaskPatch } from '../../tasks/schemas.ts';
import { type BatchResult, batchResult } from './brief.ts';
import { Labels, TaskFields, tasksPerCall, toPatch } from './task-fields.ts';
import { defineTool, overwrites, type ToolContext } from './tool.ts';

const Clearable = z.enum(['description', 'due', 'repeat', 'labels', 'project', 'assignee', 'parent']);

const cleared: Record<z.infer<typeof Clearable>, TaskPatch> = {
  description: { description: '' },
  due: { due: null, repeat: null },
  repeat: { repeat: null },
  labels: { labels: [] },
  project: { projectId: null },
  assignee: { assigneeId: null },
  parent: { parentId: null },
};

const Edit = z.strictObject({
  id: Id,
  ...TaskFields.shape,
  labels: Labels.optional().describe('Replaces them all'),
  addLabels: Labels.optional(),
  removeLabels: Labels.optional(),
  clear: z.array(Clearable).optional().describe('The only way to empty a field'),
});
type Edit = z.output<typeof Edit>;

function relabelled(task: Task, { labels = task.labels, addLabels = [], removeLabels = [] }: Edit): string[] {
  const unwanted = new Set(removeLabels.map((label) => label.toLowerCase()));
  return [...new Set([...labels, ...addLabels])].filter((label) => !unwanted.has(label.toLowerCase()));
}

/** In words, "friday" keeps the task's time of day and "5pm" keeps its day. An ISO date is taken as it stands. */
function movedDue(task: Task | undefined, { due }: Edit, { now, principal: { person } }: ToolContext): string | null {
  if (!task?.due || !due || /^\d{4}-/.test(due)) return null;
  return moveDue(task.due, due, { now, timeZone: person.timeZone, locale: person.locale });
}

async function toEdit(edit: Edit, context: ToolContext): Promise<TaskEdit> {
  const { id, due, project, assignee, addLabels, removeLabels, clear = [] } = edit;
  const changesLabels = addLabels || removeLabels;
  const dependsOnTask = due || project || assignee || changesLabels;
  const task = dependsOnTask ? await context.tasks.get(context.principal, id) : undefined;
  const patch: TaskPatch = {
    ...Object.fromEntries(clear.flatMap((field) => Object.entries(cleared[field]))),
    ...(await toPatch(edit, task?.spaceId, context)),
    ...(task && changesLabels && { labels: relabelled(task, edit) }),
  };
  if (patch.due && !patch.repeat) patch.due = movedDue(task, edit, context) ?? patch.due;
  if (Object.keys(patch).length === 0) {
    throw invalidInput('Nothing was given to change. Blank values are ignored; to empty a field, name it in "clear".');
  }
  return parseInput(TaskEdit, { id, ...patch });
}

export const updateTasks = defineTool({
  title: 'Change tasks',
  description: 'Change, reschedule, move or reopen tasks. Give only the fields that change.',
  parameters: z.strictObject({ tasks: z.array(Edit).min(1).max(tasksPerCall) }),
  needs: 'tasks:write',
  hints: overwrites,
  async run(input, context): Promise<BatchResult> {
    const edits: TaskEdit[] = [];
    const refused: BulkResult['results'] = [];
    for (const edit of input.tasks) {
      try {
        edits.push(await toEdit(edit, context));
      } catch (error) {
        if (!(error instanceof ApiError) || error.status >= 500) throw error;
        refused.push({ id: edit.id, error: { ...error.toJSON(), status: error.status } });
      }
    }
    const written = edits.length > 0 ? await context.tasks.update(context.principal, edits, context.write) : undefined;
    return batchResult([...(written?.results ?? []), ...refused], context);
  },
});

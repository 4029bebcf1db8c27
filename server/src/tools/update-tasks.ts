import { z } from 'zod';
import { AppError, invalidInput } from '../../../core/src/api/errors.ts';
import { parseInput } from '../../../core/src/api/input.ts';
import { TaskEdit, type TaskPatch, type TaskUpdate } from '../../../core/src/api/schemas/tasks.ts';
import { moveDue } from '../../../core/src/dates/parse/schedule.ts';
import { BlockerIds, Id, Labels } from '../../../core/src/tasks/values.ts';
import type { BulkOutcome, Edit } from '../tasks/service.ts';
import { withSeenDue } from './complete-tasks.ts';
import { type BatchResult, batchResult } from './present.ts';
import { TaskFields, tasksPerCall, toPatch } from './task-fields.ts';
import { defineTool, destructiveHints, type ToolContext } from './tool.ts';

const Clearable = z.enum([
  'description',
  'due',
  'repeat',
  'labels',
  'project',
  'assignee',
  'parent',
  'start',
  'estimate',
  'reminder',
  'section',
  'blockedBy',
]);

const cleared: Record<z.infer<typeof Clearable>, TaskPatch> = {
  description: { description: '' },
  due: { due: null, repeat: null },
  repeat: { repeat: null },
  blockedBy: { blockedBy: [] },
  labels: { labels: [] },
  project: { projectId: null },
  assignee: { assigneeId: null },
  parent: { parentId: null },
  start: { start: null },
  estimate: { estimate: null },
  reminder: { remindBefore: null },
  section: { sectionId: null },
};

const ToolEdit = z.strictObject({
  id: Id,
  ...TaskFields.shape,
  labels: Labels.optional().describe('Replaces them all'),
  blockedBy: BlockerIds.optional().describe('Adds tasks it waits for'),
  removeBlockedBy: BlockerIds.optional(),
  addLabels: Labels.optional(),
  removeLabels: Labels.optional(),
  clear: z.array(Clearable).optional().describe('The only way to empty a field'),
});
type ToolEdit = z.output<typeof ToolEdit>;

async function toEdit(edit: ToolEdit, context: ToolContext): Promise<Edit> {
  const { id, due, project, section, assignee, addLabels, removeLabels, blockedBy, removeBlockedBy, clear = [] } = edit;
  const { now, principal } = context;
  const home = project || section || assignee ? await context.tasks.get(principal, id) : undefined;
  const update: TaskUpdate = {
    ...Object.fromEntries(clear.flatMap((field) => Object.entries(cleared[field]))),
    ...(await toPatch({ ...edit, blockedBy: undefined }, home, context)),
    ...(addLabels && { addLabels }),
    ...(removeLabels && { removeLabels }),
    ...(blockedBy && { addBlockedBy: blockedBy }),
    ...(removeBlockedBy && { removeBlockedBy }),
  };
  if (Object.keys(update).length === 0) {
    throw invalidInput('Nothing was given to change. Blank values are ignored; to empty a field, name it in "clear".');
  }
  const checked = parseInput(TaskEdit, { id, ...update });
  // "Friday" keeps the task's time and "5pm" keeps its day. An ISO date replaces both.
  if (!due || update.repeat || /^\d{4}-/.test(due)) return checked;
  return { ...checked, moveDue: (current) => moveDue(current, due, { ...principal.person, now }) };
}

export const updateTasks = defineTool({
  title: 'Change tasks',
  description: 'Change, reschedule, move or reopen tasks. Give only the fields that change.',
  parameters: z.strictObject({ tasks: z.array(ToolEdit).min(1).max(tasksPerCall) }),
  needs: 'tasks:write',
  hints: destructiveHints,
  async run(input, context): Promise<BatchResult> {
    const edits: Edit[] = [];
    const refused: BulkOutcome['results'] = [];
    for (const edit of input.tasks) {
      try {
        edits.push(await toEdit(edit, context));
      } catch (error) {
        if (!(error instanceof AppError) || error.isFault) throw error;
        refused.push({ id: edit.id, error });
      }
    }
    const { results } = await context.tasks.update(context.principal, await withSeenDue(edits, context), context.write);
    return batchResult([...results, ...refused], context);
  },
});

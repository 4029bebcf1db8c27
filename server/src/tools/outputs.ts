import { z } from 'zod';
import { Summary } from '../../../core/src/api/schemas/tasks.ts';
import { Priority, Status } from '../../../core/src/tasks/values.ts';
import type { ToolName, ToolResults } from './registry.ts';

const [text, number, yes] = [z.string().optional(), z.number().optional(), z.literal(true).optional()];
const details = { due: text, start: text, repeat: text, estimate: number, labels: z.array(z.string()).optional() };

const Task = z.object({
  id: z.int(),
  title: z.string(),
  status: Status,
  priority: Priority,
  ...details,
  overdue: yes,
  remindBefore: number,
  space: text,
  project: text,
  section: text,
  assignee: text,
  parentId: number,
  blockedBy: z.array(z.int()).optional(),
  blocked: yes,
});
const tasks = z.array(Task);
const Batch = z.object({
  tasks,
  failed: z
    .array(z.object({ id: z.int(), error: z.string(), message: z.string(), localizedMessage: z.string().optional() }))
    .optional(),
});
const Written = z.object({ text: z.string().describe('Markdown, ready to show'), tasks });
const Entry = z.object({ at: z.string(), text: z.string() });
const Draft = z.object({
  title: z.string(),
  ...details,
  priority: Priority.optional(),
  spaceId: text,
  projectId: number,
  assigneeId: text,
});

/** What each tool returns. MCP clients get these, and models do not, since they cost tokens. */
export const outputs: { [Name in ToolName]: z.ZodType<ToolResults[Name]> } = {
  find_tasks: z.object({
    tasks,
    closest: z.array(Task.extend({ passage: text, file: text, page: number, weak: yes })).optional(),
    nextCursor: text,
  }),
  get_task: z.object({
    task: Task.extend({ description: text }),
    subtasks: tasks,
    comments: z.array(Entry.extend({ author: text })),
    history: z.array(Entry.extend({ by: text })).optional(),
    files: z.array(z.string()).optional(),
    passages: z.array(z.object({ file: z.string(), page: number, text: z.string() })).optional(),
  }),
  get_summary: Summary.extend({
    estimates: z.array(z.object({ assignee: text, openMinutes: z.int(), todayMinutes: z.int() })).optional(),
  }),
  look_up: z.object({
    items: z.array(z.object({ name: z.string(), project: text, openTasks: number, archived: yes })),
  }),
  create_tasks: z.object({ tasks }),
  update_tasks: Batch,
  complete_tasks: Batch,
  delete_tasks: Batch,
  restore_tasks: Batch,
  duplicate_tasks: Batch,
  manage_project: z.object({ project: z.object({ id: z.int(), name: z.string() }) }),
  add_comment: z.object({ task: Task }),
  undo_change: z.object({ undone: z.int(), tasks }),
  plan: Written.extend({
    moves: z
      .array(z.object({ id: z.int(), due: z.string() }))
      .optional()
      .describe('Pass to update_tasks if the person agrees'),
  }),
  report: Written,
  intake: Written.extend({ drafts: z.array(Draft).describe('Pass to create_tasks if the person agrees') }),
};

import type { z } from 'zod';
import { AppError } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import { requireRight } from '../identity/policy.ts';
import { addComment } from './add-comment.ts';
import { parseArguments, portableSchema } from './arguments.ts';
import { completeTasks } from './complete-tasks.ts';
import { createTasks } from './create-tasks.ts';
import { deleteTasks } from './delete-tasks.ts';
import { duplicateTasks } from './duplicate-tasks.ts';
import { findTasks } from './find-tasks.ts';
import { getSummary } from './get-summary.ts';
import { getTask } from './get-task.ts';
import { lookUp } from './look-up.ts';
import { manageProject } from './manage-project.ts';
import { restoreTasks } from './restore-tasks.ts';
import { intake } from './specialists/intake.ts';
import { plan } from './specialists/plan.ts';
import { report } from './specialists/report.ts';
import { failureOf, type RequestedCall, type Tool, type ToolContext } from './tool.ts';
import { undoChange } from './undo-change.ts';
import { updateTasks } from './update-tasks.ts';

const registry = {
  find_tasks: findTasks,
  get_task: getTask,
  get_summary: getSummary,
  look_up: lookUp,
  create_tasks: createTasks,
  update_tasks: updateTasks,
  complete_tasks: completeTasks,
  delete_tasks: deleteTasks,
  restore_tasks: restoreTasks,
  duplicate_tasks: duplicateTasks,
  manage_project: manageProject,
  add_comment: addComment,
  undo_change: undoChange,
  plan,
  report,
  intake,
};

export type ToolName = keyof typeof registry;
export type ToolArguments = { [Name in ToolName]: z.input<(typeof registry)[Name]['parameters']> };
export type ToolResults = { [Name in ToolName]: Awaited<ReturnType<(typeof registry)[Name]['run']>> };

export interface RegisteredTool extends Tool {
  name: ToolName;
  schema: ReturnType<typeof portableSchema>;
}

export const allTools: readonly RegisteredTool[] = Object.entries(registry).map(([name, tool]) => ({
  ...tool,
  name: name as ToolName,
  schema: portableSchema(tool.parameters),
}));

export function toolNamed(name: unknown): RegisteredTool | undefined {
  return allTools.find((tool) => tool.name === name);
}

export function toolsFor({ rights }: Principal): RegisteredTool[] {
  return allTools.filter(({ needs }) => rights.includes(needs));
}

function unknownTool(principal: Principal): AppError {
  const names = toolsFor(principal).map(({ name }) => name);
  return new AppError('notFound', 'UnknownTool', `There is no such tool. The tools are ${names.join(', ') || 'none'}.`);
}

async function attempt(call: Pick<RequestedCall, 'name' | 'arguments'>, context: ToolContext): Promise<object> {
  try {
    const tool = toolNamed(call.name);
    if (!tool) throw unknownTool(context.principal);
    requireRight(context.principal, tool.needs);
    const input = parseArguments(tool, call.arguments);
    const run = (): Promise<object> => tool.run(input, context);
    return await (tool.specialist && context.delegate ? context.delegate(tool.specialist, input, run) : run());
  } catch (error) {
    if (!(error instanceof AppError) || error.isFault) throw error;
    return failureOf(error, context.principal);
  }
}

/** Runs a tool. Errors that the caller can fix are returned as the result, and others are thrown. */
export function callTool(call: Pick<RequestedCall, 'name' | 'arguments'>, context: ToolContext): Promise<object> {
  return context.telemetry.toolCall(toolNamed(call.name)?.name, () => attempt(call, context));
}

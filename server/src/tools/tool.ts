import type { z } from 'zod';
import type { AppError } from '../../../core/src/api/errors.ts';
import type { Principal, Right } from '../../../core/src/api/rights.ts';
import type { Project } from '../../../core/src/api/schemas/tasks.ts';
import type { Directory } from '../identity/directory.ts';
import { translatorFor } from '../lib/i18n.ts';
import type { SearchService } from '../search/search.ts';
import type { TaskService, WriteOptions } from '../tasks/service.ts';
import type { Telemetry } from '../telemetry/telemetry.ts';
import type { ActionItem } from './specialists/read-notes.ts';
import type { Taint } from './taint.ts';

/** A write whose items the person may untick. */
export interface Offer {
  name: 'create_tasks' | 'update_tasks';
  /** The call's `tasks`. */
  items: object[];
  /** Plain text to show beside each item. */
  notes: string[];
  /** The files that it came from. */
  files?: FileName[];
}

export interface FileName {
  id: string;
  name: string;
}

/** A text or a file for intake. */
export interface Notes {
  /** Throws an `AppError` that says why a file cannot be read. */
  text(): Promise<string>;
  file?: FileName;
  /** A data URL, if the file is a picture that a model could take. */
  picture?: string;
}

export type Specialist = 'planner' | 'reporter' | 'intake';

export interface ToolContext {
  principal: Principal;
  tasks: TaskService;
  search: SearchService;
  directory: Directory;
  telemetry: Telemetry;
  /** What "tomorrow" is counted from. */
  now: Temporal.Instant;
  /** The caller's visible projects. A tool that creates one appends it here. */
  projects: Project[];
  write: WriteOptions;
  /** Updated by each tool with what its result shows. */
  taint: Taint;
  /** The batch that "undo that" means. */
  batchToUndo(): Promise<string | undefined>;
  /** Asks the person to approve a write. Absent over MCP, where the client makes the call itself. */
  offer?(offer: Offer): Promise<void>;
  /** Opens one of the thread's files. */
  openFile?(id: string): Promise<Notes>;
  /** Has a model read the notes. Undefined if its answer was of no use. */
  findActions?(notes: Notes): Promise<ActionItem[] | undefined>;
  /** Runs a specialist's tool, and may have a model carry on from its result. */
  delegate?(specialist: Specialist, input: { request?: string }, run: () => Promise<object>): Promise<object>;
}

/** MCP tool annotations. */
interface Hints {
  readOnlyHint: boolean;
  destructiveHint: boolean;
  idempotentHint: boolean;
}

export interface Tool<Parameters extends z.ZodObject = z.ZodObject, Result extends object = object> {
  title: string;
  description: string;
  parameters: Parameters;
  needs: Extract<Right, 'tasks:read' | 'tasks:write'>;
  hints: Hints;
  specialist?: Specialist;
  /** Throws an `AppError` whose message says how to fix the call. */
  run(input: z.output<Parameters>, context: ToolContext): Promise<Result>;
}

export const readOnlyHints: Hints = { readOnlyHint: true, destructiveHint: false, idempotentHint: true };
export const additiveHints: Hints = { readOnlyHint: false, destructiveHint: false, idempotentHint: false };
export const destructiveHints: Hints = { readOnlyHint: false, destructiveHint: true, idempotentHint: false };

export function defineTool<Parameters extends z.ZodObject, Result extends object>(
  tool: Tool<Parameters, Result>,
): Tool<Parameters, Result> {
  return tool;
}

export interface RequestedCall {
  id: string;
  name: string;
  /** As the model gave them: an object, or the text that was not JSON. */
  arguments: unknown;
  /** Provider-specific fields to send back with the call. */
  extras?: Record<string, unknown>;
}

/** A failed or deferred call. `error` is `AwaitingConfirmation` if it needs approval. */
export interface ToolFailure {
  error: string;
  message: string;
  localizedMessage?: string;
}

export function isFailure(result: object): result is ToolFailure {
  return 'error' in result;
}

export function failureOf(error: AppError, { person }: Principal): ToolFailure {
  const { details, ...failure } = error.bodyIn(translatorFor(person.locale));
  return failure;
}

import { AppError } from '../../../../core/src/api/errors.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import type { ImportFormat } from '../../../../core/src/api/schemas/transfer.ts';
import type { ImportedTask } from '../../tasks/service.ts';

/** An unvalidated task from a file. An empty string means no value. */
export interface Draft extends Partial<ImportedTask> {
  row: number;
  title: string;
  /** Distinguishes tasks with the same title, and is stable between exports. */
  identity?: string;
  /** The ids by which other rows refer to it. */
  refs?: string[];
  /** One of its parent's `refs`, or else its title. */
  parent?: string;
  /** Why this row is left out, if it is. */
  skip?: string;
  /** Names of the fields that Remit cannot import. */
  lost?: string[];
}

/** One file, or one sheet or entry of a file. */
export interface ParseResult {
  format: ImportFormat;
  drafts: Iterable<Draft>;
  part?: string;
}

export interface ReadContext {
  filename: string;
  timeZone: string;
  locale: string;
  now: Temporal.Instant;
  /** Adds a sentence to the report. Without a row, it is about the whole file. */
  warn(reason: string, row?: number): void;
}

export function skipped(row: number, reason: string): Draft {
  return { row, title: '', skip: reason };
}

/** The keys whose values are not empty. */
export function nonEmptyKeys(parts: Record<string, unknown>): string[] {
  return Object.keys(parts).filter((name) => (Array.isArray(parts[name]) ? parts[name].length > 0 : parts[name]));
}

export function unreadable(cause: string): AppError {
  return new AppError('invalid', 'UnreadableFile', cause);
}

export function tooLarge(cause: string): AppError {
  return new AppError('tooLarge', 'PayloadTooLarge', cause);
}

export function tooManyTasks(): AppError {
  return tooLarge(`The file holds more than the limit of ${limits.importTasks.toLocaleString('en')} tasks. Split it.`);
}

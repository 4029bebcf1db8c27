import { AppError } from '../../../../core/src/api/errors.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import type { ImportFormat } from '../../../../core/src/api/schemas/transfer.ts';
import type { ImportedTask } from '../../tasks/service.ts';

/** A task as a reader finds it. Nothing has checked it yet, and an empty text stands for no value. */
export interface Draft extends Partial<ImportedTask> {
  row: number;
  title: string;
  /** What tells it from other tasks of the same title, and stays the same in the next export. */
  identity?: string;
  /** What other rows of the file call it. */
  refs?: string[];
  /** One of its parent's `refs`, or else its title. */
  parent?: string;
  /** Why this row is left out, if it is. */
  skip?: string;
  /** The parts that have no place in Remit, by name. */
  lost?: string[];
}

/** One file, or one sheet or entry of a file. */
export interface Reading {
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

/** The names of the parts that hold something. */
export function present(parts: Record<string, unknown>): string[] {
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

import { AppError } from '../../../../core/src/api/errors.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import type { ImportFormat, ImportMapping, MappingReport } from '../../../../core/src/api/schemas/transfer.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import type { Translator } from '../../../../core/src/i18n/translator.ts';
import type { ImportedProject, ImportedTask } from '../../tasks/service.ts';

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
  /** The tasks that it waits for, and those that wait for it. Each is a ref or a title, or several with commas. */
  blockers?: string[];
  blocks?: string[];
  /** Sorts the file's tasks into their manual order, if that is not the order of its rows. */
  position?: string | number;
  /** Why this row is left out, if it is. */
  skip?: Message;
  /** Names of the fields that Remit cannot import. */
  lost?: Message[];
}

/** One file, or one sheet or entry of a file. */
export interface ParseResult {
  format: ImportFormat;
  drafts: Iterable<Draft>;
  projects?: ImportedProject[];
  part?: string;
  /** To be called once the drafts have been read. */
  mapping?(t: Translator): MappingReport;
}

export interface ReadContext {
  filename: string;
  timeZone: string;
  locale: string;
  now: Temporal.Instant;
  mapping?: ImportMapping;
  /** Adds a sentence to the report. Without a row, it is about the whole file. */
  warn(reason: Message, row?: number): void;
}

export function skipped(row: number, reason: Message): Draft {
  return { row, title: '', skip: reason };
}

type Position = NonNullable<Draft['position']>;

/** Numbers by their value and texts byte by byte. A missing position is last. */
export function comparePositions(a: Position | undefined, b: Position | undefined): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
  return Number(a > b) - Number(a < b);
}

/** The order of each project's sections, from rows that each give their own section's position. */
export function projectsOf(
  rows: readonly { project: string; section: string; position?: Position }[],
): ImportedProject[] {
  const inOrder = rows.filter(({ section }) => section).sort((a, b) => comparePositions(a.position, b.position));
  return [...Map.groupBy(inOrder, ({ project }) => project)].map(([name, own]) => ({
    name,
    sections: [...new Set(own.map(({ section }) => section))],
  }));
}

/** The names of the parts that are not empty. */
export function presentParts(parts: [name: Message, value: unknown][]): Message[] {
  return parts.filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value)).map(([name]) => name);
}

export function unreadable(cause: Message): AppError {
  return new AppError('invalid', 'UnreadableFile', cause);
}

export function tooLarge(cause: Message): AppError {
  return new AppError('tooLarge', 'PayloadTooLarge', cause);
}

export function tooManyTasks(): AppError {
  return tooLarge(
    msg('The file holds more than the limit of {limit, number} tasks. Split it.', { limit: limits.importTasks }),
  );
}

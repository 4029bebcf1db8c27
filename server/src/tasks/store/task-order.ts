import { type RawBuilder, sql } from 'kysely';
import { z } from 'zod';
import { invalidInput } from '../../../../core/src/api/errors.ts';
import { Instant, text } from '../../../../core/src/api/input.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import type { Sort } from '../../../../core/src/api/schemas/tasks.ts';
import { maxPositionLength } from '../../../../core/src/tasks/position.ts';
import { titleKey, undated } from '../../../../core/src/tasks/sort-keys.ts';
import { Id } from '../../../../core/src/tasks/values.ts';
import type { PublicRow } from './task-columns.ts';

const storedInstant = Instant.refine((instant) => instant.length === 24 && !instant.startsWith('0000'));

const storedDate = z.union([z.literal(undated), z.iso.date(), storedInstant]);

/** Sorts before every completion. A null would sort last on PostgreSQL and first on SQL Server. */
const notCompleted = '1000-01-01T00:00:00.000Z';

const keys = {
  createdAt: { column: 'created_at', value: storedInstant },
  updatedAt: { column: 'updated_at', value: storedInstant },
  due: { column: 'due', value: storedDate },
  priority: { column: 'priority', value: z.int().min(0).max(2) },
  title: { column: 'title_key', value: text(limits.titleLength) },
  manual: { column: 'position', value: text(maxPositionLength) },
  start: { column: 'start', value: storedDate },
  completedAt: { column: 'completion', value: storedInstant },
} as const;

type Key = (typeof keys)[keyof typeof keys];

/** An order of tasks, with the id to break ties. A cursor holds the last row's key, so other writes do not shift it. */
export class TaskOrder {
  readonly #sort: Sort;
  readonly #key: Key;
  readonly direction: 'asc' | 'desc';

  constructor(sort: Sort) {
    this.#sort = sort;
    this.#key = keys[sort.replace('-', '') as keyof typeof keys];
    this.direction = sort.startsWith('-') ? 'desc' : 'asc';
  }

  get column(): Key['column'] {
    return this.#key.column;
  }

  /** The value of `column`, where that is not a column of the table. */
  get computed(): RawBuilder<string> | undefined {
    return this.column === 'completion' ? sql`coalesce(completed_at, ${sql.lit(notCompleted)})` : undefined;
  }

  cursorAfter(row: PublicRow): string {
    return Buffer.from(JSON.stringify([this.#sort, this.#valueIn(row), row.id])).toString('base64url');
  }

  #valueIn(row: PublicRow): string | number {
    if (this.column === 'title_key') return titleKey(row.title);
    return this.column === 'completion' ? (row.completed_at ?? notCompleted) : row[this.column];
  }

  positionOf(cursor: string): (string | number)[] {
    try {
      const parts: unknown = JSON.parse(Buffer.from(cursor, 'base64url').toString());
      return z
        .tuple([z.literal(this.#sort), this.#key.value, Id])
        .parse(parts)
        .slice(1);
    } catch {
      throw invalidInput('cursor: must be a nextCursor from a list with the same sort');
    }
  }
}

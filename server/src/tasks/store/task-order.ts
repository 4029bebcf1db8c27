import { type RawBuilder, sql } from 'kysely';
import { z } from 'zod';
import { invalidInput } from '../../../../core/src/api/errors.ts';
import { Instant, text } from '../../../../core/src/api/input.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import type { Sort } from '../../../../core/src/api/schemas/tasks.ts';
import { maxPositionLength } from '../../../../core/src/tasks/position.ts';
import { Id } from '../../../../core/src/tasks/values.ts';
import type { PublicRow } from './task-columns.ts';

const storedInstant = Instant.refine((instant) => instant.length === 24 && !instant.startsWith('0000'));

/** Sorts before every completion. A null would sort last on PostgreSQL and first on SQL Server. */
const notCompleted = '1000-01-01T00:00:00.000Z';

const keys = {
  createdAt: { column: 'created_at', value: storedInstant },
  updatedAt: { column: 'updated_at', value: storedInstant },
  due: { column: 'due', value: text(24) },
  priority: { column: 'priority', value: z.int().min(0).max(2) },
  title: { column: 'title', value: text(limits.titleLength) },
  manual: { column: 'position', value: text(maxPositionLength) },
  start: { column: 'start', value: text(24) },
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
    const value = this.column === 'completion' ? (row.completed_at ?? notCompleted) : row[this.column];
    return Buffer.from(JSON.stringify([this.#sort, value, row.id])).toString('base64url');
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

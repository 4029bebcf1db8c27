// An index holds days and instants in the order of their text, which is that of UTC. In another zone, the two kinds
// are each still in order, but interleave differently around midnight.
import { expressionBuilder } from 'kysely';
import { dayOf, isDay, startOfDay } from '../../../../core/src/dates/days.ts';
import { dateKeys, undated } from '../../../../core/src/tasks/sort-keys.ts';
import type { Dialect } from '../../db/dialect.ts';
import type { Condition } from './due-bounds.ts';
import type { TaskTables } from './tables.ts';
import type { PublicRow } from './task-columns.ts';

type Position = [date: string, id: number];

/** Narrows a query that reads in stored order. */
export interface Range {
  position?: (string | number)[];
  conditions?: Condition[];
}

const dayMs = 86_400_000;
const eb = expressionBuilder<TaskTables, 'tasks'>();

/** The order of a date column in a person's own days. */
export class DateOrder {
  readonly #column: 'due' | 'start';
  readonly #direction: 'asc' | 'desc';
  readonly #timeZone: string;
  readonly #keyOf: (date: string) => string;

  constructor(column: 'due' | 'start', direction: 'asc' | 'desc', timeZone: string) {
    this.#column = column;
    this.#direction = direction;
    this.#timeZone = timeZone;
    this.#keyOf = dateKeys(timeZone);
  }

  /** The first `count` rows after the position. `read` gives the first `count` of a range in stored order. */
  async page(
    dialect: Dialect,
    position: Position | undefined,
    count: number,
    read: (range: Range) => Promise<PublicRow[]>,
  ): Promise<PublicRow[]> {
    const range = this.#after(dialect, position);
    const stored = await read(range);
    const rows = this.#sorted(stored);
    const last = rows[count - 1];
    if (!last || (last === stored.at(-1) && this.#isBeforeUnread(last[this.#column]))) return rows;

    const byKind: PublicRow[] = [];
    for (const condition of this.#upTo(last[this.#column])) {
      byKind.push(...(await read({ ...range, conditions: [...(range.conditions ?? []), condition] })));
    }
    return this.#sorted(byKind).slice(0, count);
  }

  #compare(a: string, b: string): number {
    return (Number(a > b) - Number(a < b)) * (this.#direction === 'asc' ? 1 : -1);
  }

  #sorted(rows: readonly PublicRow[]): PublicRow[] {
    // Rows with one key are of one kind, and so in the order of their ids already.
    return rows.toSorted((a, b) => this.#compare(this.#keyOf(a[this.#column]), this.#keyOf(b[this.#column])));
  }

  /** Whether all dates of the other kind that are stored after this one come after it. */
  #isBeforeUnread(date: string): boolean {
    if (date === undated) return true;
    const isAscending = this.#direction === 'asc';
    const nearest = isDay(date)
      ? `${date}${isAscending ? 'T00:00:00.000Z' : 'T'}`
      : this.#keyOf(new Date(Date.parse(date) + (isAscending ? dayMs : 0)).toISOString().slice(0, 10));
    return this.#compare(this.#keyOf(date), nearest) < 0;
  }

  /** The earliest date of the other kind that is later than this one. */
  #threshold(date: string): string {
    if (date === undated) return undated;
    const day = dayOf(date, this.#timeZone);
    return isDay(date) ? startOfDay(day, this.#timeZone) : day.add({ days: 1 }).toString();
  }

  #kinds(date: string): { same: Condition; other: Condition } {
    const [instants, days] = [eb(this.#column, 'like', '%Z'), eb(this.#column, 'not like', '%Z')];
    return isDay(date) ? { same: days, other: instants } : { same: instants, other: days };
  }

  #after(dialect: Dialect, position: Position | undefined): Range {
    if (!position || position[0] === undated) return { position };
    const [date] = position;
    const threshold = this.#threshold(date);
    const { same, other } = this.#kinds(date);
    const exact = eb.or([
      eb.and([same, dialect.after([this.#column, 'id'], position, this.#direction)]),
      eb.and([other, eb(this.#column, this.#direction === 'asc' ? '>=' : '<', threshold)]),
    ]);
    return { position: this.#compare(threshold, date) < 0 ? [threshold, 0] : position, conditions: [exact] };
  }

  /** For each kind, the dates that do not come after this one. */
  #upTo(date: string): Condition[] {
    const { same, other } = this.#kinds(date);
    const isAscending = this.#direction === 'asc';
    return [
      eb.and([same, eb(this.#column, isAscending ? '<=' : '>=', date)]),
      eb.and([other, eb(this.#column, isAscending ? '<' : '>=', this.#threshold(date))]),
    ];
  }
}

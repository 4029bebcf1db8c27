import type { Compilable, CompiledQuery, Kysely } from 'kysely';

/** Each is also prepared on every PostgreSQL connection, which takes memory there. */
const maxShapes = 300;

type Scalar = string | number | Buffer;
export type Values = Record<string, Scalar | readonly Scalar[] | null | undefined>;

/** Stands in for a value while a query is compiled. */
class Slot {
  readonly key: string;
  readonly index: number | undefined;

  constructor(key: string, index?: number) {
    this.key = key;
    this.index = index;
  }

  valueIn(values: Values): unknown {
    const value = values[this.key];
    return this.index === undefined ? value : (value as Scalar[])[this.index];
  }
}

function slotsFor(values: Values): Record<string, unknown> {
  const slots = Object.entries(values).map(([key, value]) => {
    if (Array.isArray(value)) return [key, value.map((_, index) => new Slot(key, index))];
    return [key, value === undefined || value === null ? value : new Slot(key)];
  });
  return Object.fromEntries(slots);
}

function shapeOf(name: string, values: Values): string {
  let shape = name;
  for (const key in values) {
    const value = values[key];
    if (value === undefined) continue;
    if (Array.isArray(value)) shape += ` ${key}[${value.length}]`;
    else shape += value === null ? ` !${key}` : ` ${key}`;
  }
  return shape;
}

type Executor = Pick<Kysely<unknown>, 'executeQuery'>;

interface Statement<Given> {
  /** With the shape of the values, this must settle the SQL. */
  name: string;
  values: Given;
  /** Whether the best plan depends on the values, so that the database must make one each time. */
  needsOwnPlan?: boolean;
  /** Whether it reads one row by its key, and so is too brief to hold up others on the same connection. */
  isLookup?: boolean;
}

/** Compiles each shape of a frequent query once, since building SQL costs more than running it. No rows are kept. */
export class Statements {
  readonly #compiled = new Map<string, CompiledQuery>();
  readonly #preparedNames = new Map<string, string>();
  readonly #lookups: Executor | undefined;

  /** `lookups` runs those that are not part of a transaction. */
  constructor(lookups?: Executor) {
    this.#lookups = lookups;
  }

  /** `build` gets stand-ins for the values. It may see which are missing or null and how long lists are, and no more. */
  async run<Tables, Given extends Values, Row>(
    db: Kysely<Tables>,
    statement: Statement<Given>,
    build: (values: Given) => Compilable<Row>,
  ): Promise<Row[]> {
    const query = this.#compile(statement, build);
    const parameters = query.parameters.map((value) =>
      value instanceof Slot ? value.valueIn(statement.values) : value,
    );
    const executor: Executor = statement.isLookup && !db.isTransaction ? (this.#lookups ?? db) : db;
    return (await executor.executeQuery<Row>({ ...query, parameters })).rows;
  }

  preparedName(sql: string): string | undefined {
    return this.#preparedNames.get(sql);
  }

  #compile<Given extends Values>(
    { name, values, needsOwnPlan }: Statement<Given>,
    build: (values: Given) => Compilable,
  ): CompiledQuery {
    const shape = shapeOf(name, values);
    const known = this.#compiled.get(shape);
    if (known) return known;
    const query = build(slotsFor(values) as Given).compile();
    if (this.#compiled.size < maxShapes) {
      this.#compiled.set(shape, query);
      if (!needsOwnPlan) this.#preparedNames.getOrInsert(query.sql, `remit_${this.#compiled.size}`);
    }
    return query;
  }
}

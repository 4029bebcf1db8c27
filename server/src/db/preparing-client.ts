import pg from 'pg';

/** What pg works out from a statement's columns. Its types leave this out, so postgres.test.ts guards an upgrade. */
interface RowReader {
  fields: pg.FieldDef[];
  _parsers: unknown;
  _prebuiltEmptyResultObject: unknown;
}

interface Query extends pg.Query {
  name?: string;
  _result: RowReader;
  _accumulateRows: boolean;
}

/** Kysely cannot name a statement, and pg prepares only those with a name. */
export function preparingClient(nameOf: (text: string) => string | undefined): typeof pg.Client {
  return class extends pg.Client {
    readonly #readers = new Map<string | undefined, RowReader>();
    readonly #undescribing: pg.Connection = Object.create(this.connection, { describe: { value() {} } });

    override query = ((text: string, values?: unknown[]) =>
      new Promise((resolve, reject) => {
        // Not `query({ name, text, values })`: pg's way of copying that object is a twentieth of the cost of a read.
        const query = new pg.Query(text, values, (error, result) => {
          // pg closes only a pipelined connection. On another, the next caller would queue behind the same statement.
          if (error?.message === 'Query read timeout' && !this.pipeline) void this.end();
          if (error) return reject(error);
          this.#keepDescription(query);
          resolve(result);
        }) as Query;
        query.name = nameOf(text);
        this.#spareDescription(query);
        super.query(query);
      })) as pg.Client['query'];

    #keepDescription({ name, _result: { fields, _parsers, _prebuiltEmptyResultObject } }: Query): void {
      if (name) this.#readers.getOrInsert(name, { fields, _parsers, _prebuiltEmptyResultObject });
    }

    /** pg asks for a statement's columns at every run, though PostgreSQL refuses to run one whose columns have changed. */
    #spareDescription(query: Query): void {
      const reader = this.#readers.get(query.name);
      if (!reader) return;
      Object.assign(query._result, reader);
      query._accumulateRows = true;
      const { submit } = query;
      query.submit = () => submit.call(query, this.#undescribing);
    }
  };
}

import { deleteDB, type IDBPDatabase, openDB, unwrap } from 'idb';
import type { Member } from '../../../../core/src/api/schemas/tasks.ts';
import { type Delta, mapTables, tableNames } from '../../../../core/src/sync/tables.ts';
import type { OutboxEntry, RealIds } from './outbox.ts';
import { readRows, writeRows } from './row-chunks.ts';

/** Raise it when rows gain a field. The rows are then downloaded again, and the outbox is kept. */
const version = 3;
const prefix = 'remit-';

/** Everything but the rows and the outbox. */
export interface Meta {
  cursor: string;
  /** Whether the change feed has been read to its end at least once. */
  isComplete: boolean;
  realIds: RealIds;
  /** What undoes each of the latest writes, by its entry's key. A write that changed nothing has none. */
  changeIds: [key: string, changeId: string][];
  members: Record<string, Member[]>;
}

export const emptyMeta: Meta = { cursor: '', isComplete: false, realIds: {}, changeIds: [], members: {} };

/** One change to a local copy. It is stored in one transaction, and passed to the other tabs. */
export interface Update {
  delta?: Delta;
  /** The cursor that `delta` follows. */
  after?: string;
  meta?: Partial<Meta>;
  putEntries?: OutboxEntry[];
  removeEntries?: string[];
}

export interface Stored {
  meta: Meta;
  entries: OutboxEntry[];
  delta?: Delta;
}

/** One person's copy and outbox in IndexedDB. */
export class CopyDatabase {
  readonly #db: IDBPDatabase;

  private constructor(db: IDBPDatabase) {
    this.#db = db;
  }

  static async open(personId: string): Promise<CopyDatabase> {
    const db: IDBPDatabase = await openDB(prefix + personId, version, {
      upgrade(db, _from, _to, transaction) {
        for (const name of [...db.objectStoreNames])
          if (name !== 'outbox' && name !== 'meta') db.deleteObjectStore(name);
        for (const name of tableNames) db.createObjectStore(name);
        if (!db.objectStoreNames.contains('outbox')) db.createObjectStore('outbox', { keyPath: 'key' });
        if (!db.objectStoreNames.contains('meta')) db.createObjectStore('meta');
        for (const key of ['cursor', 'isComplete']) unwrap(transaction).objectStore('meta').delete(key);
      },
      // Another tab is upgrading or wiping it.
      blocking: () => db.close(),
    });
    return new CopyDatabase(db);
  }

  async read(withRows: boolean): Promise<Stored> {
    const names = withRows ? tableNames : [];
    const transaction = this.#db.transaction(['meta', 'outbox', ...names]);
    const meta = Object.entries(emptyMeta).map(async ([key, empty]) => [
      key,
      (await transaction.objectStore('meta').get(key)) ?? empty,
    ]);
    const [values, entries, rows] = await Promise.all([
      Promise.all(meta),
      transaction.objectStore('outbox').getAll(),
      Promise.all(names.map((name) => readRows(transaction.objectStore(name)))),
    ]);
    const delta = withRows ? mapTables<Delta>((name) => ({ remove: [], put: rows[names.indexOf(name)] })) : undefined;
    return { meta: Object.fromEntries(values), entries, delta };
  }

  async write({ delta, meta = {}, putEntries = [], removeEntries = [] }: Update): Promise<void> {
    const names = delta ? tableNames : [];
    // Rows can be downloaded again after a power cut, but what someone typed cannot.
    const durability = delta ? 'relaxed' : 'strict';
    const transaction = this.#db.transaction(['meta', 'outbox', ...names], 'readwrite', { durability });
    // A request that fails aborts the transaction, so these need not be awaited.
    const raw = unwrap(transaction);
    for (const [key, value] of Object.entries(meta)) raw.objectStore('meta').put(value, key);
    for (const entry of putEntries) raw.objectStore('outbox').put(entry);
    for (const key of removeEntries) raw.objectStore('outbox').delete(key);
    const rows = names.map((name) => delta && writeRows(transaction.objectStore(name), delta[name]));
    if (!delta) raw.commit();
    await Promise.all([...rows, transaction.done]);
  }

  /** Keeps the outbox, and the ids that its entries refer to. */
  async clearRows(): Promise<void> {
    const transaction = this.#db.transaction(['meta', ...tableNames], 'readwrite');
    await Promise.all([
      ...tableNames.map((name) => transaction.objectStore(name).clear()),
      ...['cursor', 'isComplete', 'members'].map((key) => transaction.objectStore('meta').delete(key)),
      transaction.done,
    ]);
  }

  close(): void {
    this.#db.close();
  }
}

/** The ids of the people who have a copy in this browser. */
export async function storedCopies(): Promise<string[]> {
  const names = (await indexedDB.databases()).map(({ name = '' }) => name);
  return names.filter((name) => name.startsWith(prefix)).map((name) => name.slice(prefix.length));
}

export function deleteCopy(personId: string): Promise<void> {
  return deleteDB(prefix + personId);
}

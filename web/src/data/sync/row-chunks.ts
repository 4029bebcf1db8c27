import type { IDBPObjectStore } from 'idb';
import type { TableName } from '../../../../core/src/sync/tables.ts';

/** Rows are stored as JSON, with those of nearby ids together. IndexedDB reads single rows several times as slowly. */
const idsPerChunk = 64;

interface Row {
  id: number;
}

type Store<Mode extends IDBTransactionMode> = IDBPObjectStore<unknown, string[], TableName, Mode>;

function chunkOf(id: number): number {
  return Math.floor(id / idsPerChunk);
}

export async function readRows(store: Store<'readonly'>): Promise<Row[]> {
  const chunks: string[] = await store.getAll();
  return chunks.flatMap((chunk) => JSON.parse(chunk));
}

export async function writeRows(
  store: Store<'readwrite'>,
  { remove, put }: { remove: number[]; put: Row[] },
): Promise<void> {
  const removed = Map.groupBy(remove, chunkOf);
  const added = Map.groupBy(put, ({ id }) => chunkOf(id));
  async function writeChunk(key: number): Promise<void> {
    const stored: Row[] = JSON.parse((await store.get(key)) ?? '[]');
    const rows = new Map(stored.map((row) => [row.id, row]));
    for (const id of removed.get(key) ?? []) rows.delete(id);
    for (const row of added.get(key) ?? []) rows.set(row.id, row);
    await (rows.size > 0 ? store.put(JSON.stringify([...rows.values()]), key) : store.delete(key));
  }
  await Promise.all([...new Set([...removed.keys(), ...added.keys()])].map(writeChunk));
}

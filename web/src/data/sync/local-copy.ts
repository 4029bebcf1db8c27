import type { Member, Task } from '../../../../core/src/api/schemas/tasks.ts';
import { type Overlay, overlayOf, rowsOf } from '../../../../core/src/sync/changes.ts';
import {
  applyDelta,
  emptyTables,
  mapTables,
  type Rows,
  type TableName,
  type Tables,
  tableNames,
} from '../../../../core/src/sync/tables.ts';
import { compareText } from '../../../../core/src/tasks/query.ts';
import { CopyDatabase, emptyMeta, type Meta, type Update } from './database.ts';
import { type OutboxEntry, withRealIds } from './outbox.ts';

export type RowLists = { [Name in TableName]: readonly Rows[Name][] };

/** What the screens read. A part that has not changed keeps its identity. */
export interface Snapshot extends Meta {
  /** The server's rows, with the outbox's changes on top. Projects and filters are in order of name. */
  rows: RowLists;
  outbox: readonly OutboxEntry[];
  /** False if the copy and the outbox will be gone once this tab closes. */
  isStored: boolean;
}

function byName(a: { name: string }, b: { name: string }): number {
  return compareText(a.name, b.name);
}

/** One person's tasks and outbox, in memory. Every update is also stored, and applied in the other tabs. */
export class LocalCopy {
  #database: CopyDatabase | undefined;
  readonly #otherTabs: BroadcastChannel;
  readonly #listeners = new Set<() => void>();
  #tables = emptyTables();
  #overlay: Overlay = emptyTables();
  #meta = emptyMeta;
  #entries = new Map<string, OutboxEntry>();
  /** Rows that were read by other routes while the copy was filling. */
  #previews = emptyTables();
  #unsavedWrites = 0;
  #saving: Promise<unknown> = Promise.resolve();
  #snapshot: Snapshot = { ...emptyMeta, rows: mapTables(() => []), outbox: [], isStored: false };

  private constructor(personId: string, database: CopyDatabase | undefined) {
    this.#database = database;
    this.#otherTabs = new BroadcastChannel(`copy:${personId}`);
    this.#otherTabs.onmessage = ({ data }: MessageEvent<Update>) => {
      if (!this.#database) return;
      if (data.after === undefined || data.after === this.#meta.cursor) this.#apply(data);
      else void this.refresh();
    };
  }

  /** Without `isStored`, or where the browser refuses storage, the copy lives only as long as this tab. */
  static async open(personId: string, isStored: boolean): Promise<LocalCopy> {
    const database = isStored ? await CopyDatabase.open(personId).catch(() => undefined) : undefined;
    const copy = new LocalCopy(personId, database);
    await copy.refresh(true);
    return copy;
  }

  get snapshot(): Snapshot {
    return this.#snapshot;
  }

  /** Whether closing the tab now would lose a write. */
  get isAtRisk(): boolean {
    return (!this.#database || this.#unsavedWrites > 0) && this.#snapshot.outbox.some(({ isSent }) => !isSent);
  }

  /** The rows as the server last gave them. */
  get tables(): Tables {
    return this.#tables;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  /** The server's id for a row that was made here, once there is one. */
  realId(id: number): number {
    return this.#meta.realIds[id] ?? id;
  }

  task(id: number): Task | undefined {
    const realId = this.realId(id);
    const { tasks } = this.#overlay;
    return (tasks.has(realId) ? tasks.get(realId) : this.#tables.tasks.get(realId)) ?? undefined;
  }

  /** Takes effect at once, and resolves when it is stored. */
  update(update: Update): Promise<unknown> {
    this.#apply(update);
    const newWrites = update.putEntries?.filter(({ isSent }) => !isSent).length ?? 0;
    this.#unsavedWrites += newWrites;
    const saved = this.#using(async (database) => {
      await database.write(update);
      this.#unsavedWrites -= newWrites;
      this.#otherTabs.postMessage(update);
    });
    this.#saving = Promise.all([this.#saving, saved]).then(() => undefined);
    return saved;
  }

  rememberMembers(spaceId: string, members: Member[]): void {
    void this.update({ meta: { members: { ...this.#meta.members, [spaceId]: members } } });
  }

  /** Shows rows that the change feed has not reached yet. They are not stored. */
  preview<Name extends TableName>(name: Name, rows: readonly Rows[Name][]): void {
    if (this.#meta.isComplete) return;
    const [table, previews]: Map<number, Rows[Name]>[] = [this.#tables[name], this.#previews[name]] as never;
    for (const row of rows) {
      const known = table?.get(row.id);
      if (!known) previews?.set(row.id, row);
      if (!known || ('version' in row && 'version' in known && row.version > known.version)) table?.set(row.id, row);
    }
    this.#publish([name]);
  }

  /** Catches up with what other tabs have stored, since their messages may still be on the way. */
  async refresh(withRows = false): Promise<void> {
    await this.#using(async (database) => {
      const saving = this.#saving;
      await saving;
      const { meta, entries, delta } = await database.read(withRows);
      // What was read would undo an update that this tab has made meanwhile.
      if (saving !== this.#saving) return this.refresh(withRows);
      if (!delta && meta.cursor !== this.#meta.cursor) return this.refresh(true);
      if (delta) this.#tables = emptyTables();
      const changed = entries.filter((entry) => JSON.stringify(entry) !== JSON.stringify(this.#entries.get(entry.key)));
      const storedKeys = new Set(entries.map(({ key }) => key));
      const removed = [...this.#entries.keys()].filter((key) => !storedKeys.has(key));
      const hasNewMeta = JSON.stringify(meta) !== JSON.stringify(this.#meta);
      if (delta || hasNewMeta || changed.length + removed.length > 0) {
        this.#apply({ delta, meta, putEntries: changed, removeEntries: removed }, delta && tableNames);
      }
    });
  }

  close(): void {
    this.#database?.close();
    this.#database = undefined;
    this.#otherTabs.close();
  }

  /** After a failure, such as a full disk or an upgrade in another tab, this tab goes on from memory. */
  async #using(work: (database: CopyDatabase) => Promise<void>): Promise<void> {
    try {
      if (this.#database) await work(this.#database);
    } catch {
      this.#database?.close();
      this.#database = undefined;
      this.#publish([]);
    }
  }

  #apply({ delta, meta, putEntries = [], removeEntries = [] }: Update, alsoChanged: readonly TableName[] = []): void {
    const changed = new Set(alsoChanged);
    if (delta) applyDelta(this.#tables, delta);
    for (const name of delta ? tableNames : []) {
      const { put = [], remove = [] } = delta?.[name] ?? {};
      if (put.length + remove.length > 0 || this.#previews[name].size > 0) changed.add(name);
      for (const { id } of put) this.#previews[name].delete(id);
      if (!meta?.isComplete) continue;
      for (const id of this.#previews[name].keys()) this.#tables[name].delete(id);
      this.#previews[name].clear();
    }
    const keys = [...removeEntries, ...putEntries.map(({ key }) => key)];
    const touched = meta?.realIds ? [...this.#entries.values()] : keys.flatMap((key) => this.#entries.get(key) ?? []);
    // Marking an entry as sent changes no row, so lists need not be computed again.
    const isOnlyMarked =
      !meta?.realIds &&
      removeEntries.length === 0 &&
      putEntries.every(({ key, changes }) => changes.length === this.#entries.get(key)?.changes.length);
    for (const { changes } of isOnlyMarked ? [] : [...touched, ...putEntries])
      for (const { table } of changes) changed.add(table);
    for (const entry of putEntries) this.#entries.set(entry.key, entry);
    for (const key of removeEntries) this.#entries.delete(key);
    this.#meta = { ...this.#meta, ...meta };
    this.#publish([...changed]);
  }

  #publish(changed: readonly TableName[]): void {
    const outbox = [...this.#entries.values()].sort((a, b) => a.order - b.order || compareText(a.key, b.key));
    const changes = outbox.flatMap((entry) => entry.changes).filter(({ table }) => changed.includes(table));
    const overlay = overlayOf(this.#tables, withRealIds(changes, this.#meta.realIds));
    const rows = mapTables<RowLists>((name) => {
      if (!changed.includes(name)) return this.#snapshot.rows[name];
      Object.assign(this.#overlay, { [name]: overlay[name] });
      const list = rowsOf<Rows[TableName]>(this.#tables[name], overlay[name]);
      return name === 'projects' || name === 'filters' ? (list as Rows[typeof name][]).sort(byName) : list;
    });
    this.#snapshot = { ...this.#meta, rows, outbox, isStored: this.#database !== undefined };
    for (const listener of this.#listeners) listener();
  }
}

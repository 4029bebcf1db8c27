import { sql } from 'kysely';
import { KeyedSemaphore } from '../lib/keyed-semaphore.ts';
import type { CalendarList } from '../tasks/calendar/service.ts';
import { catchUp, type FollowDeps } from './follow.ts';

const membersPerPage = 1000;

export interface Member {
  name: string;
  /** Null if it has left the list. */
  etag: string | null;
  version: number;
}

/** A version of a list, or a member of that version if an answer was cut short there. */
export interface SyncPoint {
  version: number;
  name?: string;
}

/** The names and ETags in each list, and what has changed among them. Only `versionsOf` brings them up to date. */
export class Members {
  readonly #deps: FollowDeps;
  readonly #following = new KeyedSemaphore(1);

  constructor(deps: FollowDeps) {
    this.#deps = deps;
  }

  /** By list key. A list that has never had a member is left out. */
  async versionsOf(lists: readonly CalendarList[]): Promise<Map<string, number>> {
    for (const spaceId of new Set(lists.map((list) => list.spaceId))) {
      using _permit = await this.#following.acquire(spaceId);
      await catchUp(this.#deps, spaceId);
    }
    const rows = await this.#deps.db
      .selectFrom('caldav_versions')
      .select(['list_key', 'version'])
      .where(sql<boolean>`list_key = any(${lists.map((list) => list.key)})`)
      .where('next_version', '=', sql.lit(0))
      .execute();
    return new Map(rows.map((row) => [row.list_key, Number(row.version)]));
  }

  async hasHad(list: CalendarList, version: number): Promise<boolean> {
    const versions = this.#deps.db.selectFrom('caldav_versions').select('version').where('list_key', '=', list.key);
    return !!(await versions.where('version', '=', version).executeTakeFirst());
  }

  /** In order of name, so that one that changes meanwhile is not missed. */
  async *all(list: CalendarList): AsyncGenerator<Member[]> {
    const members = this.#deps.db
      .selectFrom('caldav_members')
      .select(['name', 'etag', 'version'])
      .where('list_key', '=', list.key)
      .orderBy('name')
      .limit(membersPerPage);
    for (let after: string | undefined = ''; after !== undefined; ) {
      const page: Member[] = await members.where('name', '>', after).execute();
      yield page.filter((member) => member.etag !== null);
      after = page.at(membersPerPage - 1)?.name;
    }
  }

  /** What changed after one point, up to a version. One that changes again meanwhile comes with the next sync. */
  async *changed(list: CalendarList, since: SyncPoint, until: number): AsyncGenerator<Member[]> {
    if (since.version === until && since.name === undefined) return;
    const members = this.#deps.db
      .selectFrom('caldav_members')
      .select(['name', 'etag', 'version'])
      .where('list_key', '=', list.key)
      .where('version', '<=', until)
      .orderBy('version')
      .orderBy('name')
      .limit(membersPerPage);
    for (let after: SyncPoint | undefined = since; after; ) {
      const { version, name }: SyncPoint = after;
      const isLater =
        name === undefined ? sql<boolean>`version > ${version}` : sql<boolean>`(version, name) > (${version}, ${name})`;
      const page: Member[] = await members.where(isLater).execute();
      yield since.version === 0 ? page.filter((member) => member.etag !== null) : page;
      after = page.at(membersPerPage - 1);
    }
  }
}

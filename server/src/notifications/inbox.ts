import type { Insertable } from 'kysely';
import { limits } from '../../../core/src/api/limits.ts';
import type { Person, Principal } from '../../../core/src/api/rights.ts';
import type { Notification, NotificationList } from '../../../core/src/api/schemas/notifications.ts';
import type { Bus, Topic } from '../db/bus.ts';
import { queueDeliveries } from './push/deliveries.ts';
import type { NotificationDb, NotificationsTable } from './tables.ts';
import { type StoredText, wordNotification } from './wording.ts';

const shownColumns = [
  'id',
  'kind',
  'task_id as taskId',
  'title',
  'body',
  'due',
  'wording',
  'created_at as createdAt',
  'read_at as readAt',
] as const;

type StoredNotification = Omit<Notification, 'body'> & StoredText;

export function presentNotification(stored: StoredNotification, person: Person): Notification {
  const { due, wording, ...shown } = stored;
  return { ...shown, ...wordNotification(stored, person) };
}

/** Without `added`, notifications were marked read or erased. */
interface InboxChange {
  personId: string;
  added?: { spaceId: string; notification: StoredNotification };
}

type NewNotification = Omit<Insertable<NotificationsTable>, 'mail_at' | 'body' | 'wording'> &
  Pick<StoredText, 'wording'>;

/** Each person's notifications. One from a space that they have left is no longer shown. */
export class Inbox {
  readonly changes: Topic<InboxChange>;
  readonly #db: NotificationDb;
  readonly #sendsMail: boolean;

  constructor(db: NotificationDb, bus: Bus, sendsMail: boolean) {
    this.#db = db;
    this.#sendsMail = sendsMail;
    this.changes = bus.topic('notifications');
  }

  /** Does nothing if the person already has one with this key. */
  async add({ wording, ...values }: NewNotification): Promise<void> {
    const { person_id: personId, space_id: spaceId } = values;
    const notification = await this.#db.transaction().execute(async (transaction) => {
      const added = await transaction
        .insertInto('notifications')
        .values({
          ...values,
          wording: wording ? JSON.stringify(wording) : undefined,
          mail_at: this.#sendsMail ? new Date().toISOString() : null,
        })
        .onConflict((conflict) => conflict.doNothing())
        .returning(shownColumns)
        .executeTakeFirst();
      if (added) await queueDeliveries(transaction, { id: added.id, personId, spaceId });
      return added;
    });
    if (notification) this.changes.publish({ personId, added: { spaceId, notification } });
  }

  async list({ person, spaces }: Principal, limit: number): Promise<NotificationList> {
    const spaceIds = spaces.map(({ id }) => id);
    const visible = this.#db
      .selectFrom('notifications')
      .where('person_id', '=', person.id)
      .where('space_id', 'in', spaceIds);
    const notifications = await visible.select(shownColumns).orderBy('id', 'desc').limit(limit).execute();
    const { unread } = await visible
      .select(({ fn }) => fn.countAll<number>().as('unread'))
      .where('read_at', 'is', null)
      .executeTakeFirstOrThrow();
    return { notifications: notifications.map((row) => presentNotification(row, person)), unread };
  }

  async markRead(personId: string, ids?: number[]): Promise<void> {
    if (ids?.length === 0) return;
    const unread = this.#db
      .updateTable('notifications')
      .set({ read_at: new Date().toISOString() })
      .where('person_id', '=', personId)
      .where('read_at', 'is', null);
    await (ids ? unread.where('id', 'in', ids) : unread).execute();
    this.changes.publish({ personId });
  }

  /** A notification holds its task's title, so it is kept no longer than trashed tasks. */
  async dropOld(): Promise<void> {
    const oldest = Temporal.Now.instant().subtract({ hours: limits.trashDays * 24 });
    await this.#db.deleteFrom('notifications').where('created_at', '<', oldest.toString()).execute();
  }
}

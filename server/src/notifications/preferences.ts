import type { NotificationPreferencesPatch } from '../../../core/src/api/schemas/notifications.ts';
import type { NotificationDb } from './tables.ts';

export type Preferences = Required<NotificationPreferencesPatch>;

export async function loadPreferences(db: NotificationDb, personId: string): Promise<Preferences> {
  const stored = await db
    .selectFrom('reminder_preferences')
    .select(['email', 'digest_hour as digestHour', 'mentions', 'comments', 'unblocked'])
    .where('person_id', '=', personId)
    .executeTakeFirst();
  return stored ?? { email: true, digestHour: null, mentions: true, comments: true, unblocked: true };
}

export async function savePreferences(
  db: NotificationDb,
  personId: string,
  { digestHour, ...choices }: NotificationPreferencesPatch,
): Promise<void> {
  const changes = {
    person_id: personId,
    ...choices,
    digest_hour: digestHour,
    digest_check_at: new Date().toISOString(),
  };
  await db
    .insertInto('reminder_preferences')
    .values(changes)
    .onConflict((conflict) => conflict.column('person_id').doUpdateSet(changes))
    .execute();
}

import type { NotificationPreferencesPatch } from '../../../core/src/api/schemas/notifications.ts';
import type { NotificationDb } from './tables.ts';

export type Preferences = Required<NotificationPreferencesPatch>;

export async function loadPreferences(db: NotificationDb, personId: string): Promise<Preferences> {
  const stored = await db
    .selectFrom('reminder_preferences')
    .select(['email', 'digest_hour as digestHour'])
    .where('person_id', '=', personId)
    .executeTakeFirst();
  return stored ?? { email: true, digestHour: null };
}

export async function savePreferences(
  db: NotificationDb,
  personId: string,
  patch: NotificationPreferencesPatch,
): Promise<void> {
  const changes = {
    person_id: personId,
    email: patch.email,
    digest_hour: patch.digestHour,
    digest_check_at: new Date().toISOString(),
  };
  await db
    .insertInto('reminder_preferences')
    .values(changes)
    .onConflict((conflict) => conflict.column('person_id').doUpdateSet(changes))
    .execute();
}

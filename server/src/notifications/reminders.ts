import type { Logger } from 'pino';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { Settings } from '../config/settings.ts';
import { runOnSchedule } from '../db/jobs.ts';
import type { Storage } from '../db/storage.ts';
import type { Feature } from '../http/feature.ts';
import { digests } from './digest.ts';
import { Inbox } from './inbox.ts';
import { letterWriter } from './letters.ts';
import { runOnDemand } from './on-demand.ts';
import { outbox } from './outbox.ts';
import { choicesOf } from './preferences.ts';
import { reminderRoutes } from './routes.ts';
import type { Smtp } from './smtp.ts';
import { reminderSweep, type Sources } from './sweep.ts';
import type { ReminderTables } from './tables.ts';

/** Exports or erases a person's notifications and preferences. */
export interface ReminderRecords {
  export(principal: Principal): Promise<object>;
  erase(personId: string): Promise<void>;
}

interface ReminderParts extends Sources {
  settings: Pick<Settings, 'PUBLIC_URL' | 'SMTP_URL' | 'SMTP_FROM'>;
  log: Logger;
  storage: Storage;
}

export function createReminders({
  settings,
  log,
  storage,
  ...sources
}: ReminderParts): Feature & { records: ReminderRecords } {
  const { PUBLIC_URL: publicUrl, SMTP_URL: smtpUrl } = settings;
  const { bus, jobs } = storage;
  const db = storage.main.$extendTables<ReminderTables>();
  const sendsMail = smtpUrl !== undefined;
  const inbox = new Inbox(db, bus, sendsMail);
  const stopping = new AbortController();
  const stops: (() => Promise<void>)[] = [];
  let smtp: Smtp | undefined;

  return {
    routes: reminderRoutes({ db, bus, inbox, directory: sources.directory, sendsMail, stopping: stopping.signal }),
    records: {
      async export(principal) {
        const { notifications } = await inbox.list(principal, Number.MAX_SAFE_INTEGER);
        return { preferences: await choicesOf(db, principal.person.id), notifications };
      },
      async erase(personId) {
        await db.deleteFrom('reminder_preferences').where('person_id', '=', personId).execute();
        await db.deleteFrom('notifications').where('person_id', '=', personId).execute();
        inbox.changes.publish({ personId });
      },
    },

    async start() {
      const chores = [reminderSweep(sources, inbox), digests(sources, db, inbox)];
      if (smtpUrl) {
        const { connectSmtp } = await import('./smtp.ts');
        smtp = connectSmtp(smtpUrl, settings.SMTP_FROM ?? `Remit <remit@${new URL(publicUrl).hostname}>`);
        chores.push(outbox({ db, smtp, log, writeLetter: letterWriter(sources, publicUrl) }));
      }
      for (const chore of chores) stops.push(await runOnDemand(jobs, chore, log));
      await runOnSchedule(jobs, 'old-notifications', '17 * * * *', () => inbox.dropOld());
    },
    async stop() {
      stopping.abort();
      await Promise.all(stops.map((stop) => stop()));
      smtp?.close();
    },
  };
}

import type { Logger } from 'pino';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { Settings } from '../config/settings.ts';
import { runOnSchedule } from '../db/jobs.ts';
import type { Storage } from '../db/storage.ts';
import type { Feature } from '../http/route.ts';
import type { OutboundClient } from '../lib/outbound.ts';
import { digestJob } from './digest-job.ts';
import { emailJob } from './email-job.ts';
import { emailComposer } from './emails.ts';
import { Inbox } from './inbox.ts';
import { runOnDemand } from './job.ts';
import { loadPreferences } from './preferences.ts';
import { pushJob } from './push/push-job.ts';
import { pushRoutes } from './push/routes.ts';
import { pushSender } from './push/sender.ts';
import { PushSubscriptions } from './push/subscriptions.ts';
import { reminderJob, type TaskDeps } from './reminder-job.ts';
import { notificationRoutes } from './routes.ts';
import type { Smtp } from './smtp.ts';
import type { NotificationTables } from './tables.ts';

/** Exports or erases a person's notifications, preferences and push subscriptions. */
export interface NotificationData {
  export(principal: Principal): Promise<object>;
  erase(personId: string): Promise<void>;
}

interface NotificationDeps extends TaskDeps {
  settings: Pick<Settings, 'PUBLIC_URL' | 'SMTP_URL' | 'SMTP_FROM'>;
  log: Logger;
  storage: Storage;
  outbound: OutboundClient;
}

export function createNotifications({
  settings,
  log,
  storage,
  outbound,
  ...sources
}: NotificationDeps): Feature & { inbox: Inbox; personalData: NotificationData } {
  const { PUBLIC_URL: publicUrl, SMTP_URL: smtpUrl } = settings;
  const { bus, jobs } = storage;
  const db = storage.main.$extendTables<NotificationTables>();
  const sendsMail = smtpUrl !== undefined;
  const inbox = new Inbox(db, bus, sendsMail);
  const { directory } = sources;
  const subscriptions = new PushSubscriptions(db);
  directory.onSignOut((signOut) => subscriptions.endWith(signOut));
  const stopping = new AbortController();
  const stops: (() => Promise<void>)[] = [];
  let smtp: Smtp | undefined;

  return {
    inbox,
    routes: [
      ...notificationRoutes({ db, bus, inbox, directory, sendsMail, stopping: stopping.signal }),
      ...pushRoutes({ db, subscriptions, directory, outbound }),
    ],
    personalData: {
      async export(principal) {
        const { notifications } = await inbox.list(principal, Number.MAX_SAFE_INTEGER);
        return {
          preferences: await loadPreferences(db, principal.person.id),
          pushSubscriptions: await subscriptions.export(principal.person.id),
          notifications,
        };
      },
      async erase(personId) {
        await subscriptions.remove(personId);
        await db.deleteFrom('reminder_preferences').where('person_id', '=', personId).execute();
        await db.deleteFrom('notifications').where('person_id', '=', personId).execute();
        inbox.changes.publish({ personId });
      },
    },

    async start() {
      const onDemandJobs = [
        reminderJob(sources, db, inbox),
        digestJob(sources, db, inbox),
        pushJob({ ...sources, db, log, send: pushSender(db, outbound, publicUrl) }),
      ];
      if (smtpUrl) {
        const { connectSmtp } = await import('./smtp.ts');
        smtp = connectSmtp(smtpUrl, settings.SMTP_FROM ?? `Remit <remit@${new URL(publicUrl).hostname}>`);
        onDemandJobs.push(emailJob({ db, smtp, log, composeEmail: emailComposer(sources, publicUrl) }));
      }
      for (const job of onDemandJobs) stops.push(await runOnDemand(jobs, job, log));
      await runOnSchedule(jobs, 'old-notifications', '17 * * * *', () =>
        Promise.all([inbox.dropOld(), subscriptions.dropUnused()]),
      );
    },
    async stop() {
      stopping.abort();
      await Promise.all(stops.map((stop) => stop()));
      smtp?.close();
    },
  };
}

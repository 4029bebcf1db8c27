import type { Logger } from 'pino';
import type { Email } from './emails.ts';
import type { Job } from './job.ts';
import { loadPreferences } from './preferences.ts';
import type { Smtp } from './smtp.ts';
import type { NotificationDb, NotificationRow } from './tables.ts';

const maxRetrySeconds = 60;
const batchSize = 200;

interface EmailJobDeps {
  db: NotificationDb;
  smtp: Smtp;
  log: Logger;
  composeEmail(row: NotificationRow): Promise<Email | undefined>;
}

/** Whether the server permanently rejected the recipient or the message. Other errors are retried. */
function isPermanent(error: unknown): boolean {
  const { responseCode = 0, command = '' } = error as { responseCode?: number; command?: string };
  const needsSignIn = responseCode === 530;
  return responseCode >= 500 && !needsSignIn && ['RCPT TO', 'DATA'].includes(command);
}

/** Sends emails. A row stays locked while it is sent: no other replica takes it, and a crash frees it. */
export function emailJob({ db, smtp, log, composeEmail }: EmailJobDeps): Job {
  /** Returns when to try again, or null if it is sent, refused or no longer needed. */
  async function attempt(row: NotificationRow, transaction: NotificationDb): Promise<string | null> {
    try {
      const { email } = await loadPreferences(transaction, row.person_id);
      const message = email && (await composeEmail(row));
      if (message) await smtp.send(message);
      return null;
    } catch (error) {
      // An SMTP error's message may quote the recipient's address.
      const { code, responseCode } = error as { code?: string; responseCode?: number };
      const outcome = isPermanent(error) ? 'was refused' : 'will be tried again';
      log.warn({ notification: row.id, code, responseCode }, `A mail ${outcome}`);
      const waitSeconds = Math.min(2 ** row.mail_attempts, maxRetrySeconds);
      return isPermanent(error) ? null : new Date(Date.now() + waitSeconds * 1000).toISOString();
    }
  }

  function sendNext(): Promise<boolean> {
    return db.transaction().execute(async (transaction) => {
      const row = await transaction
        .selectFrom('notifications')
        .selectAll()
        .where('mail_at', '<=', new Date().toISOString())
        .orderBy('mail_at')
        .limit(1)
        .forUpdate()
        .skipLocked()
        .executeTakeFirst();
      if (!row) return false;
      const mailAt = await attempt(row, transaction);
      await transaction
        .updateTable('notifications')
        .set({ mail_at: mailAt, mail_attempts: row.mail_attempts + 1 })
        .where('id', '=', row.id)
        .execute();
      return true;
    });
  }

  return {
    name: 'mail',
    async hasWork() {
      const waiting = db.selectFrom('notifications').select('id').where('mail_at', '<=', new Date().toISOString());
      return (await waiting.limit(1).execute()).length > 0;
    },
    async run(stopping) {
      for (let sent = 0; sent < batchSize && !stopping.aborted; sent++) if (!(await sendNext())) return;
    },
  };
}

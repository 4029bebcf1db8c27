import { createHash } from 'node:crypto';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { NotificationKind } from '../../../core/src/api/schemas/notifications.ts';
import { tasksForToday } from './digest-job.ts';
import { describeDue, oneLine, taskUrl } from './format.ts';
import { findRemindedTask, readingPrincipal, type TaskDeps } from './reminder-job.ts';
import type { NotificationRow } from './tables.ts';

const tasksInDigest = 50;

const subjects: Record<Exclude<NotificationKind, 'webhook'>, string> = {
  due: 'Reminder',
  assigned: 'Assigned to you',
  mentioned: 'You were mentioned',
  commented: 'New comment',
  unblocked: 'Ready to start',
  digest: 'Your tasks for today',
};

/** Plain text only, so that nothing a person typed can be markup. */
export interface Email {
  to: { name: string; address: string };
  messageId: string;
  subject: string;
  text: string;
}

type Content = Pick<Email, 'subject' | 'text'>;

/** Composes a notification's email, or none if it has become outdated, as it may during an outage. */
export function emailComposer(
  { tasks, directory }: TaskDeps,
  publicUrl: string,
): (row: NotificationRow) => Promise<Email | undefined> {
  async function contentOf(principal: Principal, row: NotificationRow): Promise<Content | undefined> {
    if (row.kind === 'webhook') return { subject: row.title, text: `${row.body}\n\n${publicUrl}/settings/webhooks` };
    if (row.task_id === null) return digest(principal);
    const task = await findRemindedTask(tasks, principal, row.task_id, row);
    if (!task) return undefined;
    const title = oneLine(task.title);
    return {
      subject: `${subjects[row.kind]}: ${title}`,
      text: `${title}\n${row.body}\n\n${taskUrl(publicUrl, task.id)}`,
    };
  }

  async function digest(principal: Principal): Promise<Content | undefined> {
    const today = await tasksForToday(tasks, principal);
    if (today.length === 0) return undefined;
    const entries = today
      .slice(0, tasksInDigest)
      .map(
        ({ id, title, due }) =>
          `- ${oneLine(title)} (${due ? describeDue(due, principal.person) : 'started'})\n  ${taskUrl(publicUrl, id)}`,
      );
    if (today.length > tasksInDigest) entries.push(`The rest are at ${publicUrl}`);
    return { subject: subjects.digest, text: entries.join('\n\n') };
  }

  return async (row) => {
    const principal = await readingPrincipal(directory, row.person_id);
    if (!principal?.person.email) return undefined;
    const content = await contentOf(principal, row);
    const id = createHash('sha256').update(`${row.person_id} ${row.key}`).digest('hex').slice(0, 32);
    return (
      content && {
        to: { name: oneLine(principal.person.name), address: principal.person.email },
        messageId: `<${id}@${new URL(publicUrl).hostname}>`,
        subject: content.subject,
        text: `${content.text}\n\n-- \nYou can turn these mails off in Remit's settings.\n`,
      }
    );
  };
}

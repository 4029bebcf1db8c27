import { createHash } from 'node:crypto';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { NotificationKind } from '../../../core/src/api/schemas/notifications.ts';
import { type Message, msg } from '../../../core/src/i18n/message.ts';
import { translatorFor } from '../lib/i18n.ts';
import { tasksForToday } from './digest-job.ts';
import { describeDue, oneLine, taskUrl } from './format.ts';
import { findRemindedTask, readingPrincipal, type TaskDeps } from './reminder-job.ts';
import type { NotificationRow } from './tables.ts';
import { digestTitle, wordNotification } from './wording.ts';

const tasksInDigest = 50;

const subjects: Record<Exclude<NotificationKind, 'webhook'>, Message> = {
  due: msg('Reminder'),
  assigned: msg('Assigned to you'),
  mentioned: msg('You were mentioned'),
  commented: msg('New comment'),
  unblocked: msg('Ready to start'),
  digest: digestTitle,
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
    const { title: subject, body } = wordNotification(row, principal.person);
    if (row.kind === 'webhook') return { subject, text: `${body}\n\n${publicUrl}/settings/webhooks` };
    if (row.task_id === null) return digest(principal);
    const task = await findRemindedTask(tasks, principal, row.task_id, row);
    if (!task) return undefined;
    const t = translatorFor(principal.person.locale);
    const title = oneLine(task.title);
    return {
      subject: t('{label}: {value}', { label: subjects[row.kind], value: title }),
      text: `${title}\n${body}\n\n${taskUrl(publicUrl, task.id)}`,
    };
  }

  async function digest(principal: Principal): Promise<Content | undefined> {
    const today = await tasksForToday(tasks, principal);
    if (today.length === 0) return undefined;
    const t = translatorFor(principal.person.locale);
    const entries = today
      .slice(0, tasksInDigest)
      .map(
        ({ id, title, due }) =>
          `- ${oneLine(title)} (${due ? describeDue(due, principal.person) : t('started')})\n  ${taskUrl(publicUrl, id)}`,
      );
    if (today.length > tasksInDigest) entries.push(t('The rest are at {url}', { url: publicUrl }));
    return { subject: t(subjects.digest), text: entries.join('\n\n') };
  }

  return async (row) => {
    const principal = await readingPrincipal(directory, row.person_id);
    if (!principal?.person.email) return undefined;
    const content = await contentOf(principal, row);
    const t = translatorFor(principal.person.locale);
    const id = createHash('sha256').update(`${row.person_id} ${row.key}`).digest('hex').slice(0, 32);
    return (
      content && {
        to: { name: oneLine(principal.person.name), address: principal.person.email },
        messageId: `<${id}@${new URL(publicUrl).hostname}>`,
        subject: content.subject,
        text: `${content.text}\n\n-- \n${t("You can turn these mails off in Remit's settings.")}\n`,
      }
    );
  };
}

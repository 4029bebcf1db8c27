import { AppError } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { Task } from '../../../core/src/api/schemas/tasks.ts';
import { type Message, msg } from '../../../core/src/i18n/message.ts';
import type { Directory } from '../identity/directory.ts';
import { ellipsize } from '../lib/text.ts';
import { responsibleFor } from '../tasks/pending-reminders.ts';
import type { Reminder, TaskService } from '../tasks/service.ts';
import type { Inbox } from './inbox.ts';
import type { Job } from './job.ts';
import { loadPreferences } from './preferences.ts';
import type { NotificationDb, NotificationRow } from './tables.ts';

const batchSize = 200;
const quotedLength = 200;

export interface TaskDeps {
  tasks: TaskService;
  directory: Directory;
}

/** The person's current principal, if they may still read tasks. */
export async function readingPrincipal(directory: Directory, personId: string): Promise<Principal | undefined> {
  const principal = await directory.principalFor(personId);
  return principal?.rights.includes('tasks:read') ? principal : undefined;
}

async function findVisibleTask(tasks: TaskService, principal: Principal, taskId: number): Promise<Task | undefined> {
  try {
    return await tasks.get(principal, taskId);
  } catch (error) {
    if (error instanceof AppError && error.kind === 'notFound') return undefined;
    throw error;
  }
}

/** The task of a notification, unless that has become outdated. One about a comment needs only a visible task. */
export async function findRemindedTask(
  tasks: TaskService,
  principal: Principal,
  taskId: number,
  { kind, due }: Pick<NotificationRow, 'kind'> & Partial<Pick<NotificationRow, 'due'>>,
): Promise<Task | undefined> {
  const task = await findVisibleTask(tasks, principal, taskId);
  if (!task || kind === 'mentioned' || kind === 'commented') return task;
  const isOutdated =
    task.status === 'Completed' ||
    responsibleFor(task) !== principal.person.id ||
    (kind === 'due' && due !== undefined && task.due !== due) ||
    (kind === 'unblocked' && task.blocked);
  return isOutdated ? undefined : task;
}

/** Moves pending reminders into inboxes. Each is stored before it is marked sent, so a crash loses none. */
export function reminderJob({ tasks, directory }: TaskDeps, db: NotificationDb, inbox: Inbox): Job {
  async function isWanted({ kind, personId }: Reminder, task: Task): Promise<boolean> {
    if (kind === 'due' || kind === 'assigned') return true;
    const choices = await loadPreferences(db, personId);
    if (kind === 'unblocked') return choices.unblocked;
    const followsTask = personId === task.createdBy || personId === task.assigneeId;
    return (kind === 'mentioned' && choices.mentions) || (followsTask && choices.comments);
  }

  /** Null for a reminder that is about no comment. Undefined if its comment has been deleted since. */
  async function wordingOf(
    { kind, commentId }: Reminder,
    task: Task,
    principal: Principal,
  ): Promise<Message | null | undefined> {
    if (commentId === undefined) return null;
    const comment = (await tasks.comments(principal, task.id)).find(({ id }) => id === commentId);
    if (!comment) return undefined;
    const values = { author: comment.author.name ?? msg('Someone'), text: ellipsize(comment.text, quotedLength) };
    return msg(kind === 'mentioned' ? '{author} mentioned you: {text}' : '{author} commented: {text}', values);
  }

  async function deliver(reminder: Reminder, principal: Principal | undefined): Promise<void> {
    const { key, kind, taskId } = reminder;
    const task = principal && (await findRemindedTask(tasks, principal, taskId, { kind }));
    const wording = task && (await isWanted(reminder, task)) ? await wordingOf(reminder, task, principal) : undefined;
    if (task && wording !== undefined) {
      const { spaceId, title, due } = task;
      await inbox.add({
        person_id: reminder.personId,
        key,
        kind,
        space_id: spaceId,
        task_id: taskId,
        due,
        title,
        wording,
      });
    }
    await tasks.markReminderSent(reminder);
  }

  // Failed reminders stay at the head of the queue, so the next batch grows by their number.
  let failedCount = 0;

  return {
    name: 'reminders',
    hasWork: async () => (await tasks.pendingReminders(new Date().toISOString(), 1)).length > 0,
    async run() {
      const failures: unknown[] = [];
      const pending = await tasks.pendingReminders(new Date().toISOString(), batchSize + failedCount);
      for (const [personId, reminders] of Map.groupBy(pending, (reminder) => reminder.personId)) {
        const reader = readingPrincipal(directory, personId);
        for (const reminder of reminders) {
          await reader.then((principal) => deliver(reminder, principal)).catch((error) => failures.push(error));
        }
      }
      failedCount = failures.length;
      if (failures.length > 0) throw failures[0];
    },
  };
}

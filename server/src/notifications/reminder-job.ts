import { AppError } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { Task } from '../../../core/src/api/schemas/tasks.ts';
import type { Directory } from '../identity/directory.ts';
import { responsibleFor } from '../tasks/pending-reminders.ts';
import type { Reminder, TaskService } from '../tasks/service.ts';
import { describeDue } from './format.ts';
import type { Inbox } from './inbox.ts';
import type { Job } from './job.ts';
import type { NotificationRow } from './tables.ts';

const batchSize = 200;

export interface TaskDeps {
  tasks: TaskService;
  directory: Directory;
}

/** The person's current principal, if they may still read tasks. */
export async function readingPrincipal(directory: Directory, personId: string): Promise<Principal | undefined> {
  const principal = await directory.principalFor(personId);
  return principal?.rights.includes('tasks:read') ? principal : undefined;
}

/** The task, if it is still open and the person can still see it. */
async function findOpenTask(tasks: TaskService, principal: Principal, taskId: number): Promise<Task | undefined> {
  try {
    const task = await tasks.get(principal, taskId);
    return task.status === 'Completed' ? undefined : task;
  } catch (error) {
    if (error instanceof AppError && error.kind === 'notFound') return undefined;
    throw error;
  }
}

/** The task of a stored notification, unless it has since been closed, reassigned, rescheduled or hidden. */
export async function findRemindedTask(
  tasks: TaskService,
  principal: Principal,
  taskId: number,
  { kind, due }: Pick<NotificationRow, 'kind' | 'due'>,
): Promise<Task | undefined> {
  const task = await findOpenTask(tasks, principal, taskId);
  const isTheirs = task && responsibleFor(task) === principal.person.id;
  return isTheirs && (kind !== 'due' || task.due === due) ? task : undefined;
}

/** Moves pending reminders into inboxes. Each is stored before it is marked sent, so a crash loses none. */
export function reminderJob({ tasks, directory }: TaskDeps, inbox: Inbox): Job {
  async function deliver(reminder: Reminder, principal: Principal | undefined): Promise<void> {
    const { key, kind, personId, taskId } = reminder;
    const task = principal && (await findOpenTask(tasks, principal, taskId));
    if (task) {
      const { spaceId, title, due } = task;
      const parts = [kind === 'assigned' && 'Assigned to you', due && `Due ${describeDue(due, principal.person)}`];
      await inbox.add({
        person_id: personId,
        key,
        kind,
        space_id: spaceId,
        task_id: taskId,
        due,
        title,
        body: parts.filter(Boolean).join('. '),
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

import { AppError } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { Task } from '../../../core/src/api/schemas/tasks.ts';
import type { Directory } from '../identity/directory.ts';
import type { Reminder, TaskService } from '../tasks/service.ts';
import type { Inbox } from './inbox.ts';
import type { Chore } from './on-demand.ts';
import { describeDue } from './wording.ts';

const batchSize = 200;

export interface Sources {
  tasks: TaskService;
  directory: Directory;
}

/** The person's current principal, if they may still read tasks. */
export async function readerFor(directory: Directory, personId: string): Promise<Principal | undefined> {
  const principal = await directory.principalFor(personId);
  return principal?.rights.includes('tasks:read') ? principal : undefined;
}

/** The task, if it is still open and the person can still see it. */
export async function openTask(tasks: TaskService, principal: Principal, taskId: number): Promise<Task | undefined> {
  try {
    const task = await tasks.get(principal, taskId);
    return task.status === 'Completed' ? undefined : task;
  } catch (error) {
    if (error instanceof AppError && error.kind === 'notFound') return undefined;
    throw error;
  }
}

/** Moves pending reminders into inboxes. Each is stored before it is marked sent, so a crash loses none. */
export function reminderSweep({ tasks, directory }: Sources, inbox: Inbox): Chore {
  async function deliver(reminder: Reminder, principal: Principal | undefined): Promise<void> {
    const { key, kind, personId, taskId } = reminder;
    const task = principal && (await openTask(tasks, principal, taskId));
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
    isWaiting: async () => (await tasks.pendingReminders(new Date().toISOString(), 1)).length > 0,
    async run() {
      const failures: unknown[] = [];
      const owed = await tasks.pendingReminders(new Date().toISOString(), batchSize + failedCount);
      for (const [personId, reminders] of Map.groupBy(owed, (reminder) => reminder.personId)) {
        const reader = readerFor(directory, personId);
        for (const reminder of reminders) {
          await reader.then((principal) => deliver(reminder, principal)).catch((error) => failures.push(error));
        }
      }
      failedCount = failures.length;
      if (failures.length > 0) throw failures[0];
    },
  };
}

import { limits } from '../../../core/src/api/limits.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { Task } from '../../../core/src/api/schemas/tasks.ts';
import { isBeforeBound, tonightBound } from '../../../core/src/dates/due-bounds.ts';
import { type Message, msg } from '../../../core/src/i18n/message.ts';
import { responsibleFor } from '../tasks/pending-reminders.ts';
import type { TaskService } from '../tasks/service.ts';
import type { Inbox } from './inbox.ts';
import type { Job } from './job.ts';
import { readingPrincipal, type TaskDeps } from './reminder-job.ts';
import type { NotificationDb, PreferencesTable } from './tables.ts';

/** How late a digest may still be sent after an outage. */
const lateHours = 4;
const batchSize = 100;
const retrySeconds = 5;

/** Tasks that are overdue, due today or started, and assigned to the person, or theirs and unassigned. */
export async function tasksForToday(tasks: TaskService, principal: Principal): Promise<Task[]> {
  const found: Task[] = [];
  for (const assigneeId of ['me', 'none']) {
    let cursor: string | undefined;
    do {
      const page = await tasks.list(principal, { view: 'today', assigneeId, limit: limits.pageRows, cursor });
      found.push(...page.tasks.filter((task) => responsibleFor(task) === principal.person.id));
      cursor = page.nextCursor ?? undefined;
    } while (cursor);
  }
  return found.sort((a, b) => (b.due ?? '').localeCompare(a.due ?? ''));
}

function headline(due: number, started: number): Message {
  if (started === 0) return msg('{due, plural, one {# task is} other {# tasks are}} due or overdue', { due });
  if (due === 0) return msg('{started, plural, one {# task has} other {# tasks have}} started', { started });
  return msg(
    '{due, plural, one {# task is} other {# tasks are}} due or overdue, and {started, plural, one {# task has} other {# tasks have}} started',
    { due, started },
  );
}

export function digestJob({ tasks, directory }: TaskDeps, db: NotificationDb, inbox: Inbox): Job {
  function waiting(limit: number): Promise<Pick<PreferencesTable, 'person_id' | 'digest_hour' | 'digest_check_at'>[]> {
    return db
      .selectFrom('reminder_preferences')
      .select(['person_id', 'digest_hour', 'digest_check_at'])
      .where('digest_check_at', '<=', new Date().toISOString())
      .limit(limit)
      .execute();
  }

  async function deliver(principal: Principal, day: Temporal.PlainDate): Promise<void> {
    const today = await tasksForToday(tasks, principal);
    if (today.length === 0) return;
    const tonight = tonightBound(principal.person.timeZone, new Date().toISOString());
    const dueCount = today.filter(({ due }) => due !== null && isBeforeBound(due, tonight)).length;
    await inbox.add({
      person_id: principal.person.id,
      key: `digest:${day}`,
      kind: 'digest',
      space_id: principal.spaces[0].id,
      title: '',
      wording: headline(dueCount, today.length - dueCount),
    });
  }

  /** Returns the start of the person's next hour. Checking hourly picks up a change of time zone. */
  async function check(personId: string, hour: number): Promise<string> {
    const principal = await readingPrincipal(directory, personId);
    const now = Temporal.Now.zonedDateTimeISO(principal?.person.timeZone ?? 'UTC');
    if (principal && now.hour >= hour && now.hour < hour + lateHours) await deliver(principal, now.toPlainDate());
    const minute = now.toInstant().round({ smallestUnit: 'minute', roundingMode: 'floor' });
    return minute.add({ minutes: 60 - now.minute }).toString();
  }

  return {
    name: 'digests',
    hasWork: async () => (await waiting(1)).length > 0,
    async run() {
      const failures: unknown[] = [];
      /** One person's failure must not hold up the others. */
      function retryLater(error: unknown): string {
        failures.push(error);
        return Temporal.Now.instant().add({ seconds: retrySeconds }).toString({ smallestUnit: 'second' });
      }
      for (const { person_id: personId, digest_hour: hour, digest_check_at: checkAt } of await waiting(batchSize)) {
        await db
          .updateTable('reminder_preferences')
          .set({ digest_check_at: hour === null ? null : await check(personId, hour).catch(retryLater) })
          .where('person_id', '=', personId)
          .where('digest_check_at', '=', checkAt)
          .execute();
      }
      if (failures.length > 0) throw failures[0];
    },
  };
}

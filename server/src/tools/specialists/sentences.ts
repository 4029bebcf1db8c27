import type { Action } from '../../../../core/src/api/schemas/tasks.ts';

const list = new Intl.ListFormat('en-GB');

function plural(count: number, one: string, many: string): string {
  return count === 1 ? one : many.replace('#', count.toLocaleString('en'));
}

/** All that the specialists say. Arguments are Markdown, already escaped. */
export const sentences = {
  nearDays: { [-1]: 'yesterday', 0: 'today', 1: 'tomorrow' } as Record<number, string>,
  date: (day: Temporal.PlainDate, withYear: boolean): string =>
    day
      .toLocaleString('en-GB', {
        weekday: 'short',
        day: 'numeric',
        month: 'short',
        ...(withYear && { year: 'numeric' }),
      })
      .replace(',', ''),
  dayAndTime: (day: string, time: string): string => `${day} at ${time}`,
  period: (from: string, until: string): string => (from === until ? from : `${from} to ${until}`),
  duration: (hours: number, minutes: number): string =>
    [hours > 0 && `${hours} h`, (minutes > 0 || hours === 0) && `${minutes} min`].filter(Boolean).join(' '),
  more: 'There are more than these.',

  fact: {
    overdue: (day: string): string => `overdue since ${day}`,
    due: (day: string): string => `due ${day}`,
    inProgress: 'in progress',
    started: 'ready to start',
    highPriority: 'high priority',
    spareTime: 'there is time for it',
    unblocks: (task: string): string => `${task} waits for it`,
    waitsFor: (tasks: string[]): string => `waits for ${list.format(tasks)}`,
    assignedTo: (name: string): string => `for ${name}`,
    repeats: (rule: string): string => `repeats ${rule}`,
    moveTo: (day: string): string => `could move to ${day}`,
    similarTo: (task: string): string => `similar to ${task}`,
  },

  plan: {
    day: (planned: string, available: string): string => `Your plan for today takes ${planned} of ${available}.`,
    week: (planned: string, available: string): string => `Your plan for the week takes ${planned} of ${available}.`,
    next: 'Start with this',
    afterThat: 'After that',
    nothing: 'Nothing is waiting for you.',
    nothingFits: (available: string): string => `Nothing that you can start fits in ${available}.`,
    doesNotFit: 'Does not fit',
    waiting: 'Waiting for other tasks',
    guessedEstimate: (length: string): string => `I counted ${length} for each task with no estimate.`,
    guessedHours: 'Tell me how many hours you have, and I will plan for those.',
  },

  report: {
    status: (name: string): string => `Status of ${name}`,
    everything: 'Status of all your tasks',
    changes: (period: string): string => `What changed: ${period}`,
    open: (count: number): string => plural(count, 'One task is open.', '# tasks are open.'),
    done: (period: string): string => `Done: ${period}`,
    nothingDone: 'Nothing was completed.',
    today: 'Today',
    nothingToday: 'Nothing is due today.',
    inProgress: 'In progress',
    overdue: 'Overdue',
    blocked: 'Blocked',
    upcoming: 'Coming up',
    undated: 'With no date',
    nothingChanged: 'Nothing changed.',
    by: (what: string, name: string): string => `${what} by ${name}`,
    moved: (day: string): string => `moved to ${day}`,
    actions: {
      created: 'added',
      updated: 'edited',
      completed: 'completed',
      deleted: 'deleted',
      restored: 'restored',
      skipped: 'skipped once',
      commentAdded: 'commented on',
      attachmentAdded: 'given a file',
    } satisfies Partial<Record<Action, string>>,
  },

  intake: {
    found: (count: number): string => plural(count, 'I found one task to add.', 'I found # tasks to add.'),
    nothing: 'I found nothing to do in that. To add a line as it is, start it with “TODO:”.',
    existing: 'You already have these, so I left them out',
    tooMany: (count: number): string => `These are the first ${count}. Send the rest in another message.`,
    unreadable: (name: string, reason: string): string => `I could not read “${name}”. ${reason}`,
    cut: (name: string): string => `“${name}” is long, so I read only its start.`,
  },
};

import { z } from 'zod';
import type { Task, TaskQuery } from '../../../../core/src/api/schemas/tasks.ts';
import { isAfter, moveToDay } from '../../../../core/src/dates/days.ts';
import { isShared } from '../taint.ts';
import { Phrase } from '../task-fields.ts';
import { defineTool, readOnlyHints, type ToolContext } from '../tool.ts';
import { formatDay, formatMinutes } from '../wording.ts';
import {
  compose,
  dueFact,
  formatDate,
  type Line,
  type Section,
  taskLink,
  todayOf,
  translatorOf,
  type Written,
} from './format.ts';
import { type Calendar, defaultEstimate, type Slot, schedule } from './schedule.ts';
import { distinct, listOwn, loadBlockers, open } from './select.ts';

const defaultDayMinutes = 6 * 60;
const calendarDays = 28;
const candidatesPerQuery = 60;
const linesShown = 15;
const nextShown = 3;
/** A plan with fewer tasks than this is filled up with some that are not urgent. */
const shortPlan = 3;

const parameters = z.strictObject({
  horizon: z.enum(['day', 'week', 'next']).optional(),
  hours: z.number().positive().max(168).optional().describe('Free time in all'),
  hoursPerDay: z.number().positive().max(24).optional(),
  request: Phrase.optional().describe('Only for anything more, such as breaking a task into steps'),
});
type Input = z.output<typeof parameters>;

interface Plan extends Written {
  /** New dates for what does not fit, as `update_tasks` takes them. */
  moves?: { id: number; due: string }[];
}

/** Today is a working day, since the person asks for a plan. Later weekends are not. */
function calendarFor({ horizon, hours, hoursPerDay }: Input, context: ToolContext): Calendar {
  const today = todayOf(context);
  const planDays = horizon === 'week' ? 7 : 1;
  const isWorking = Array.from({ length: calendarDays }, (_, days) => days === 0 || today.add({ days }).dayOfWeek < 6);
  const usual = hoursPerDay ? hoursPerDay * 60 : defaultDayMinutes;
  const planned = hours ? (hours * 60) / isWorking.slice(0, planDays).filter(Boolean).length : usual;
  const capacity = isWorking.map((works, day) => (works ? Math.round(day < planDays ? planned : usual) : 0));
  return { today, timeZone: context.principal.person.timeZone, capacity, planDays };
}

/** The head of each order that matters, so that the cost does not grow with the number of tasks. */
async function loadCandidates({ today }: Calendar, context: ToolContext): Promise<Task[]> {
  const queries: TaskQuery[] = [
    { dueBefore: today.toString(), sort: '-due' },
    { dueAfter: today.subtract({ days: 1 }).toString(), sort: 'due' },
    { priority: ['High'], sort: 'due' },
    { status: ['InProgress'], sort: 'due' },
    { view: 'today', sort: 'start' },
    { view: 'undated', sort: 'priority', limit: linesShown },
  ];
  const lists = queries.map((query) => listOwn({ ...open, limit: candidatesPerQuery, ...query }, context));
  return distinct((await Promise.all(lists)).flat());
}

function reasonsFor({ task, unblocks }: Slot, context: ToolContext): string[] {
  const t = translatorOf(context);
  const hasStarted = task.start && !isAfter(task.start, todayOf(context).toString(), context.principal.person.timeZone);
  return [
    dueFact(task, context),
    unblocks && t('{task} waits for it', { task: taskLink(unblocks) }),
    task.status === 'InProgress' ? t('in progress') : hasStarted && t('ready to start'),
    task.priority === 'High' && t('high priority'),
  ].flatMap((reason) => reason || []);
}

function lineFor(slot: Slot, context: ToolContext): Line {
  const t = translatorOf(context);
  const { task } = slot;
  const reasons = reasonsFor(slot, context);
  const why = reasons.length > 0 ? reasons : [t('there is time for it')];
  return { task, facts: [...why, task.estimate ? formatMinutes(task.estimate, t) : undefined] };
}

function isPressing({ task, dueDay, unblocks }: Slot, { planDays }: Calendar): boolean {
  const isMarked = task.priority === 'High' || task.status === 'InProgress' || task.start !== null;
  return isMarked || unblocks !== undefined || dueDay < planDays + 3;
}

function isLate({ day = Infinity, dueDay }: Slot, { planDays }: Calendar): boolean {
  return dueDay < planDays && day > (dueDay < 0 ? planDays - 1 : dueDay);
}

function picksOf(slots: readonly Slot[], calendar: Calendar): Slot[] {
  const fitting = slots.filter((slot) => (slot.day ?? Infinity) < calendar.planDays && !isLate(slot, calendar));
  return fitting.filter((slot, index) => index < shortPlan || isPressing(slot, calendar));
}

function nextSections(picks: readonly Slot[], context: ToolContext): Section[] {
  const t = translatorOf(context);
  const ready = picks.filter(({ task }) => !task.blocked).slice(0, nextShown);
  const lines = ready.map((slot) => lineFor(slot, context));
  return [
    { heading: t('Start with this'), lines: lines.slice(0, 1) },
    { heading: t('After that'), lines: lines.slice(1) },
  ];
}

function daySections(picks: readonly Slot[], { today, planDays }: Calendar, context: ToolContext): Section[] {
  return Array.from({ length: planDays }, (_, days) => ({
    heading: planDays > 1 ? formatDay(today.add({ days }), false, translatorOf(context)) : undefined,
    lines: picks.filter(({ day }) => day === days).map((slot) => lineFor(slot, context)),
    isNumbered: planDays === 1,
  }));
}

/** A repeat keeps its dates, and a task that is longer than a day has none to move to. */
function newDue({ task, day }: Slot, { today, timeZone }: Calendar): string | undefined {
  if (day === undefined || task.repeat || !task.can.edit) return undefined;
  return moveToDay(task.due, today.add({ days: day }).toString(), timeZone);
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

export const plan = defineTool({
  title: 'Plan',
  description: 'The planner: plans the day or week, or picks what is next, and offers to move what does not fit.',
  parameters,
  needs: 'tasks:read',
  hints: readOnlyHints,
  specialist: 'planner',
  async run(input, context): Promise<Plan> {
    const { principal } = context;
    const t = translatorOf(context);
    const calendar = calendarFor(input, context);
    const candidates = await loadCandidates(calendar, context);
    const blockers = await loadBlockers(candidates, context);
    const ownBlockers = [...blockers.values()].filter(
      (task) => !isShared(principal, task.spaceId) || (task.assigneeId ?? task.createdBy) === principal.person.id,
    );
    const behind = await loadBlockers(ownBlockers, context);
    for (const [id, task] of behind) blockers.set(id, task);
    const slots = schedule(distinct([...candidates, ...ownBlockers]), new Set(blockers.keys()), calendar);

    const picks = picksOf(slots, calendar);
    const available = formatMinutes(sum(calendar.capacity.slice(0, calendar.planDays)), t);
    const late = slots.filter((slot) => isLate(slot, calendar));
    const nothing =
      picks.length === 0 &&
      (late.length > 0 || (input.hours && slots.length > 0)
        ? t('Nothing that you can start fits in {available}.', { available })
        : t('Nothing is waiting for you.'));
    if (input.horizon === 'next') return compose([nothing, ...nextSections(picks, context)], context);

    const overflow = late.filter(({ isWaiting }) => !isWaiting);
    const unfit = overflow.slice(0, linesShown).map((slot) => ({ slot, due: newDue(slot, calendar) }));
    const waiting = late.filter(({ isWaiting }) => isWaiting).slice(0, linesShown);
    const moves = unfit.flatMap(({ slot, due }) => (due ? { id: slot.task.id, due } : []));
    if (moves.length > 0) {
      const notes = moves.map(({ due }) => t('due {day}', { day: formatDate(due, context) }));
      await context.offer?.({ name: 'update_tasks', items: moves, notes });
    }
    const times = { planned: formatMinutes(sum(picks.map(({ minutes }) => minutes)), t), available };
    const written = await compose(
      [
        nothing ||
          (input.horizon === 'week'
            ? t('Your plan for the week takes {planned} of {available}.', times)
            : t('Your plan for today takes {planned} of {available}.', times)),
        ...daySections(picks, calendar, context),
        {
          heading: t('Does not fit'),
          lines: unfit.map(({ slot, due }) => ({
            task: slot.task,
            facts: [
              ...lineFor(slot, context).facts,
              due && t('could move to {day}', { day: formatDate(due, context) }),
            ],
          })),
          hasMore: overflow.length > linesShown,
        },
        {
          heading: t('Waiting for other tasks'),
          lines: waiting.map(({ task }) => ({
            task,
            facts: [
              dueFact(task, context),
              t('waits for {tasks}', { tasks: task.blockedBy.flatMap((id) => blockers.get(id) ?? []).map(taskLink) }),
            ],
          })),
        },
        [
          picks.some(({ task }) => !task.estimate) &&
            t('I counted {length} for each task with no estimate.', { length: formatMinutes(defaultEstimate, t) }),
          picks.length > 0 &&
            !input.hours &&
            !input.hoursPerDay &&
            t('Tell me how many hours you have, and I will plan for those.'),
        ]
          .filter(Boolean)
          .join(' '),
      ],
      context,
    );
    return { ...written, moves: moves.length > 0 ? moves : undefined };
  },
});

import { z } from 'zod';
import type { Task, TaskQuery } from '../../../../core/src/api/schemas/tasks.ts';
import { isAfter, moveToDay } from '../../../../core/src/dates/days.ts';
import { isShared } from '../taint.ts';
import { Phrase } from '../task-fields.ts';
import { defineTool, readOnlyHints, type ToolContext } from '../tool.ts';
import {
  compose,
  dueFact,
  formatDate,
  formatMinutes,
  type Line,
  type Section,
  taskLink,
  todayOf,
  type Written,
} from './format.ts';
import { type Calendar, defaultEstimate, type Slot, schedule } from './schedule.ts';
import { distinct, listOwn, loadBlockers, open } from './select.ts';
import { sentences } from './sentences.ts';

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
  const { fact } = sentences;
  const hasStarted = task.start && !isAfter(task.start, todayOf(context).toString(), context.principal.person.timeZone);
  return [
    dueFact(task, context),
    unblocks && fact.unblocks(taskLink(unblocks)),
    task.status === 'InProgress' ? fact.inProgress : hasStarted && fact.started,
    task.priority === 'High' && fact.highPriority,
  ].flatMap((reason) => reason || []);
}

function lineFor(slot: Slot, context: ToolContext): Line {
  const { task } = slot;
  const reasons = reasonsFor(slot, context);
  const why = reasons.length > 0 ? reasons : [sentences.fact.spareTime];
  return { task, facts: [...why, task.estimate ? formatMinutes(task.estimate) : undefined] };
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
  const ready = picks.filter(({ task }) => !task.blocked).slice(0, nextShown);
  const lines = ready.map((slot) => lineFor(slot, context));
  return [
    { heading: sentences.plan.next, lines: lines.slice(0, 1) },
    { heading: sentences.plan.afterThat, lines: lines.slice(1) },
  ];
}

function daySections(picks: readonly Slot[], { today, planDays }: Calendar, context: ToolContext): Section[] {
  return Array.from({ length: planDays }, (_, days) => ({
    heading: planDays > 1 ? sentences.date(today.add({ days }), false) : undefined,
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
    const { plan: say, fact } = sentences;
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
    const available = formatMinutes(sum(calendar.capacity.slice(0, calendar.planDays)));
    const late = slots.filter((slot) => isLate(slot, calendar));
    const nothing =
      picks.length === 0 &&
      (late.length > 0 || (input.hours && slots.length > 0) ? say.nothingFits(available) : say.nothing);
    if (input.horizon === 'next') return compose([nothing, ...nextSections(picks, context)], context);

    const overflow = late.filter(({ isWaiting }) => !isWaiting);
    const unfit = overflow.slice(0, linesShown).map((slot) => ({ slot, due: newDue(slot, calendar) }));
    const waiting = late.filter(({ isWaiting }) => isWaiting).slice(0, linesShown);
    const moves = unfit.flatMap(({ slot, due }) => (due ? { id: slot.task.id, due } : []));
    if (moves.length > 0) {
      const notes = moves.map(({ due }) => fact.due(formatDate(due, context)));
      await context.offer?.({ name: 'update_tasks', items: moves, notes });
    }
    const written = await compose(
      [
        nothing || say[input.horizon ?? 'day'](formatMinutes(sum(picks.map(({ minutes }) => minutes))), available),
        ...daySections(picks, calendar, context),
        {
          heading: say.doesNotFit,
          lines: unfit.map(({ slot, due }) => ({
            task: slot.task,
            facts: [...lineFor(slot, context).facts, due && fact.moveTo(formatDate(due, context))],
          })),
          hasMore: overflow.length > linesShown,
        },
        {
          heading: say.waiting,
          lines: waiting.map(({ task }) => ({
            task,
            facts: [
              dueFact(task, context),
              fact.waitsFor(task.blockedBy.flatMap((id) => blockers.get(id) ?? []).map(taskLink)),
            ],
          })),
        },
        [
          picks.some(({ task }) => !task.estimate) && say.guessedEstimate(formatMinutes(defaultEstimate)),
          picks.length > 0 && !input.hours && !input.hoursPerDay && say.guessedHours,
        ]
          .filter(Boolean)
          .join(' '),
      ],
      context,
    );
    return { ...written, moves: moves.length > 0 ? moves : undefined };
  },
});

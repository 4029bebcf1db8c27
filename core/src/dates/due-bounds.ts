import { dayOf, isDay, startOfDay } from './days.ts';

/** Tasks due on a day and at an instant need a bound each. `looser` is the wider of the two, which an index can use. */
export type DueBound = readonly [day: string, instant: string, looser: string];

function upperBound(day: string, instant: string): DueBound {
  return [day, instant, instant.slice(0, 10) < day ? day : instant];
}

/** A task due on a day is not before an instant until that day has ended. */
export function boundBefore(due: string, timeZone: string): DueBound {
  const date = dayOf(due, timeZone);
  return upperBound(date.toString(), isDay(due) ? startOfDay(date, timeZone) : due);
}

export function boundAfter(due: string, timeZone: string): DueBound {
  const next = dayOf(due, timeZone).add({ days: 1 });
  const day = next.toString();
  const instant = isDay(due) ? startOfDay(next, timeZone) : new Date(Date.parse(due) + 1).toISOString();
  return [day, instant, instant.slice(0, 10) < day ? instant : day];
}

export function tonightBound(timeZone: string, now: string): DueBound {
  return boundBefore(dayOf(now, timeZone).add({ days: 1 }).toString(), timeZone);
}

/** What is before this has come: a day once it has begun, and an instant once it is reached. */
export function startedBound(timeZone: string, now: string): DueBound {
  const [day, instant] = boundAfter(now, timeZone);
  return upperBound(day, instant);
}

export function isBeforeBound(due: string, [day, instant]: DueBound): boolean {
  return due < (isDay(due) ? day : instant);
}

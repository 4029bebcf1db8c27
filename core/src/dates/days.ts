const dayReminderTime = '09:00';

export function isDay(due: string): boolean {
  return !due.includes('T');
}

/** The form in which every instant is stored, so that instants compare as text. */
export function isoInstant(time: { epochMilliseconds: number }): string {
  return new Date(time.epochMilliseconds).toISOString();
}

/** The day on which a due date or an instant falls, for someone in the zone. */
export function dayOf(due: string, timeZone: string): Temporal.PlainDate {
  return isDay(due)
    ? Temporal.PlainDate.from(due)
    : Temporal.Instant.from(due).toZonedDateTimeISO(timeZone).toPlainDate();
}

export function startOfDay(day: Temporal.PlainDate, timeZone: string): string {
  return isoInstant(day.toZonedDateTime(timeZone));
}

/** When to remind: `minutesBefore` early, or at the due time if that is too late. Null if both have passed. */
export function reminderTime(due: string, minutesBefore: number, timeZone: string, now: string): string | null {
  const dueTime = isDay(due)
    ? Temporal.PlainDate.from(due).toZonedDateTime({ timeZone, plainTime: dayReminderTime })
    : Temporal.Instant.from(due);
  return [dueTime.subtract({ minutes: minutesBefore }), dueTime].map(isoInstant).find((time) => time > now) ?? null;
}

/** The time on the clock in the zone, or null for a due date without one. */
export function timeOf(due: string | null, timeZone: string): Temporal.PlainTime | null {
  return due === null || isDay(due) ? null : Temporal.Instant.from(due).toZonedDateTimeISO(timeZone).toPlainTime();
}

/** A time that daylight saving skips moves forward by the gap, and one that it repeats is the earlier. */
export function dueAt(day: Temporal.PlainDate, plainTime: Temporal.PlainTime | null, timeZone: string): string {
  return plainTime ? isoInstant(day.toZonedDateTime({ timeZone, plainTime })) : day.toString();
}

/** The same time on the clock, on another day. */
export function moveToDay(due: string | null, day: string, timeZone: string): string {
  return dueAt(Temporal.PlainDate.from(day), timeOf(due, timeZone), timeZone);
}

/** The same time on the clock, some days later. */
export function addDays(date: string, days: number, timeZone: string): string {
  return days === 0 ? date : dueAt(dayOf(date, timeZone).add({ days }), timeOf(date, timeZone), timeZone);
}

export function daysBetween(from: string, to: string, timeZone: string): number {
  return dayOf(from, timeZone).until(dayOf(to, timeZone)).days;
}

/** A day is neither before nor after an instant that falls on it. */
export function isAfter(date: string, other: string, timeZone: string): boolean {
  return isDay(date) === isDay(other) ? date > other : daysBetween(other, date, timeZone) > 0;
}

/** `firstWeekday` runs from 1 for Monday to 7 for Sunday. */
export function startOfWeek(day: Temporal.PlainDate, firstWeekday = 1): Temporal.PlainDate {
  return day.subtract({ days: (day.dayOfWeek - firstWeekday + 7) % 7 });
}

type Day = Temporal.PlainDate;

export function isBefore(day: Day, other: Day): boolean {
  return Temporal.PlainDate.compare(day, other) < 0;
}

export function onOrAfter(day: Day, weekday: number): Day {
  return day.add({ days: (weekday - day.dayOfWeek + 7) % 7 });
}

/** Weeks run from Monday to Sunday. */
export function inWeekOf(day: Day, weekday: number): Day {
  return day.add({ days: weekday - day.dayOfWeek });
}

/** The nth day of this day's month that is one of the weekdays; -1 is the last. */
export function nthInMonth(day: Day, nth: number, weekdays: number[]): Day | undefined {
  return Array.from({ length: day.daysInMonth }, (_, index) => day.with({ day: index + 1 }))
    .filter(({ dayOfWeek }) => weekdays.includes(dayOfWeek))
    .at(nth > 0 ? nth - 1 : nth);
}

export function addWorkdays(day: Day, count: number): Day {
  let reached = day;
  for (let step = 0; step < count; step++) {
    reached = reached.dayOfWeek >= 5 ? onOrAfter(reached, 1) : reached.add({ days: 1 });
  }
  return reached;
}

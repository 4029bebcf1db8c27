import type { Priority } from '../../../../core/src/tasks/values.ts';
import { t } from '../../ui/i18n.ts';

/** What a toast says after an edit of this many tasks. */
export type Outcome = (count: number) => string;

export const updated: Outcome = (count) => t('{count, plural, one {Task updated} other {# tasks updated}}', { count });
export const completed: Outcome = (count) =>
  t('{count, plural, one {Task completed} other {# tasks completed}}', { count });
export const reopened: Outcome = (count) =>
  t('{count, plural, one {Task reopened} other {# tasks reopened}}', { count });
export const started: Outcome = (count) => t('{count, plural, one {Task started} other {# tasks started}}', { count });
export const rescheduled: Outcome = (count) =>
  t('{count, plural, one {Task rescheduled} other {# tasks rescheduled}}', { count });
export const moved: Outcome = (count) => t('{count, plural, one {Task moved} other {# tasks moved}}', { count });
export const restored: Outcome = (count) =>
  t('{count, plural, one {Task restored} other {# tasks restored}}', { count });
export const trashed: Outcome = (count) =>
  t('{count, plural, one {Task moved to the trash} other {# tasks moved to the trash}}', { count });
export const movedToToday: Outcome = (count) =>
  t('{count, plural, one {Task moved to today} other {# tasks moved to today}}', { count });

export function movedTo(place: string): Outcome {
  return (count) =>
    t('{count, plural, one {Task moved to {place}} other {# tasks moved to {place}}}', { count, place });
}

export function movedToDay(day: string): Outcome {
  return (count) => t('date|{count, plural, one {Task moved to {day}} other {# tasks moved to {day}}}', { count, day });
}

export function setToPriority(priority: Priority): Outcome {
  return (count) =>
    t(
      '{count, plural, one {Task} other {# tasks}} set to {priority, select, High {high} Low {low} other {medium}} priority',
      { count, priority },
    );
}

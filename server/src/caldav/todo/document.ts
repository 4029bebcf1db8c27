import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';

export const sharedFields = [
  'title',
  'description',
  'status',
  'priority',
  'start',
  'due',
  'repeat',
  'estimate',
  'labels',
  'remindBefore',
] as const;
export type SharedField = (typeof sharedFields)[number];

/** The fields that both a task and a VTODO have. */
export type Values = Pick<TaskRecord, SharedField>;

/** A VTODO with a RECURRENCE-ID, which stands for one date of a repeat. */
export interface Occurrence {
  /** The day on which it is due. */
  day: string;
  isDone: boolean;
}

/**
 * What an app last sent for a task, and what that says in Remit's terms. Where the task still has the same value, the
 * app's own lines are sent back. So a priority of 3, or a time in a zone of its own, stays as it was written.
 */
export interface TodoDocument {
  text: string;
  values: Values;
  parentUid: string | null;
  /** Which alarm is the task's reminder, or -1. */
  reminderIndex: number;
  /** One for each VTODO of the text. Null for the main one. */
  occurrences: (Occurrence | null)[];
}

export function isSame(a: Values[SharedField], b: Values[SharedField]): boolean {
  return Array.isArray(a) && Array.isArray(b) ? a.toSorted().join('\n') === b.toSorted().join('\n') : a === b;
}

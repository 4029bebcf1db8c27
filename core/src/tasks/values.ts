import { z } from 'zod';
import { largestId, requiredText, text } from '../api/input.ts';
import { limits } from '../api/limits.ts';
import { isDay } from '../dates/days.ts';

export const Id = z.int().min(1).max(largestId);
export const SpaceId = requiredText(64);
export const PersonId = requiredText(64);
export const Name = requiredText(limits.nameLength);

export const Labels = z.array(Name).max(limits.labelsPerTask);

export const BlockerIds = z.array(Id).max(limits.blockersPerTask);

/** Up to a year. */
export const Minutes = z.int().min(0).max(525_600);

export const Status = z.enum(['Pending', 'InProgress', 'Completed']);
export type Status = z.infer<typeof Status>;

export const Priority = z.enum(['Low', 'Medium', 'High']);
export type Priority = z.infer<typeof Priority>;

const dueExpectation = 'must be a day (2027-03-01) or an instant with its offset (2027-03-01T09:30:00Z), from 1900 on';

const supportedYear = /^(19|[2-8]\d|9[0-8])\d\d-/;

function toStoredDue(due: string): string {
  return isDay(due) ? due : new Date(due).toISOString();
}

/** A day, which is the same day in every zone, or an instant, which becomes `2027-03-01T09:30:00.000Z`. */
export const Due = z
  .union([z.iso.date(), z.iso.datetime({ offset: true }), z.iso.datetime({ offset: true, precision: -1 })], {
    error: dueExpectation,
  })
  .transform(toStoredDue)
  .refine((due) => supportedYear.test(due), dueExpectation);

export const Day = z.iso.date().refine((day) => supportedYear.test(day), 'must be from 1900 on');

export const RepeatRule = text(300).describe('An RRULE without its prefix, such as FREQ=WEEKLY;BYDAY=MO');

import { z } from 'zod';
import { text } from '../api/input.ts';

const dueExpectation = 'must be a day (2027-03-01) or an instant with its offset (2027-03-01T09:30:00Z), from 1900 on';

const supportedYear = /^(19|[2-8]\d|9[0-8])\d\d-/;

function toStoredDue(due: string): string {
  return due.includes('T') ? new Date(due).toISOString() : due;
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

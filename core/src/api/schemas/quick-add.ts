import { z } from 'zod';
import { Priority } from '../../tasks/values.ts';

export const TextRange = z.object({ start: z.int().min(0), end: z.int().min(0) });
/** Part of a text, in UTF-16 units, with `end` exclusive. */
export type TextRange = z.infer<typeof TextRange>;

const Span = TextRange.extend({
  field: z.enum([
    'due',
    'repeat',
    'priority',
    'labels',
    'project',
    'assignee',
    'section',
    'start',
    'estimate',
    'remindBefore',
  ]),
  text: z.string(),
});
export type Span = z.infer<typeof Span>;

export const QuickAdd = z
  .object({
    title: z.string(),
    start: z.string().nullable().describe('A day, or an instant in UTC'),
    due: z.string().nullable().describe('A day, or an instant in UTC'),
    estimate: z.int().nullable().describe('Minutes of work'),
    remindBefore: z.int().describe('Minutes before it is due'),
    repeat: z.string().nullable().describe('An RRULE without its prefix'),
    repeatAfterCompletion: z.boolean(),
    priority: Priority,
    labels: z.array(z.string()),
    project: z.string().nullable().describe("A project's name, which may be new"),
    section: z.string().nullable().describe("A section's name, which may be new"),
    assignee: z.string().nullable().describe("A person's name"),
    spans: z.array(Span).describe('Which stretch of the text gave which field, in order, in UTF-16 units'),
  })
  .meta({ id: 'QuickAdd' });
export type QuickAdd = z.infer<typeof QuickAdd>;

import { z } from 'zod';
import { SpaceId } from '../../tasks/values.ts';
import type { ErrorBody } from '../errors.ts';
import { booleanParameter, text } from '../input.ts';
import { Task } from './tasks.ts';

export const ImportFormat = z.enum([
  'todoist-csv',
  'ticktick-csv',
  'trello-json',
  'taskwarrior-json',
  'todo.txt',
  'ical-vtodo',
  'google-tasks-json',
  'asana-csv',
  'jira-csv',
  'vikunja-json',
  'wekan-json',
  'markdown',
  'remit-json',
  'remit-csv',
  'spreadsheet',
]);
export type ImportFormat = z.infer<typeof ImportFormat>;

export const MappedField = z.enum([
  'title',
  'description',
  'status',
  'due',
  'start',
  'priority',
  'project',
  'section',
  'labels',
  'assignee',
  'repeat',
  'estimate',
]);
export type MappedField = z.infer<typeof MappedField>;

export const StatusMeaning = z.enum(['open', 'done', 'cancelled']);
export type StatusMeaning = z.infer<typeof StatusMeaning>;

const Mapping = z.strictObject({
  columns: z.partialRecord(MappedField, z.string().nullable()).describe("Each field's header, or null for none"),
  statuses: z.record(z.string(), StatusMeaning).describe('What the words of the status column mean'),
});

export const ImportMapping = Mapping.partial();
export type ImportMapping = z.infer<typeof ImportMapping>;

export const MappingReport = z.object({
  ...Mapping.shape,
  headers: z.array(z.string()).describe('The columns to choose from'),
  questions: z.array(z.string()).describe('What Remit is unsure of. A `mapping` answers them'),
});
export type MappingReport = z.infer<typeof MappingReport>;

const MappingParameter = text(8000)
  .transform((json, context): unknown => {
    try {
      return JSON.parse(json);
    } catch {
      context.addIssue('must be JSON');
      return z.NEVER;
    }
  })
  .pipe(ImportMapping);

export const ImportQuery = z
  .object({
    filename: text(255).describe("Names a Todoist export's project. The format is recognised from the content"),
    spaceId: SpaceId.describe('The personal space by default'),
    dryRun: booleanParameter.describe('Report what would happen, and store nothing'),
    mapping: MappingParameter.describe(
      'For a table, JSON such as {"columns":{"title":"Name"},"statuses":{"Shipped":"done"}}. The rest is recognised',
    ),
  })
  .partial();
export type ImportQuery = z.output<typeof ImportQuery>;

const Row = z.int().describe("A spreadsheet's row or a text file's line; in JSON and iCalendar, the task's position");

export const SampleTask = Task.pick({
  title: true,
  status: true,
  priority: true,
  due: true,
  repeat: true,
  labels: true,
}).extend({ row: Row, project: z.string().nullable(), isSubtask: z.boolean() });
export type SampleTask = z.infer<typeof SampleTask>;

export const ImportReport = z
  .object({
    format: ImportFormat,
    created: z.int(),
    skipped: z.array(z.object({ row: Row, reason: z.string() })).describe('Every row that did not become a task'),
    warnings: z.array(z.string()).describe('What was guessed, shortened or not kept, each with its rows'),
    sample: z.array(SampleTask).describe('The first few new tasks'),
    mapping: MappingReport.optional().describe('How a spreadsheet or a Jira export was read. Of several, the first'),
    changeId: z.uuid().nullable().describe('Undoes the whole import. Null if nothing was stored'),
  })
  .meta({ id: 'ImportReport' });
export type ImportReport = z.infer<typeof ImportReport>;

/** What `/api/import/stream` sends: progress once the file has been read, and last a report or an error. */
export type ImportEvent =
  | { type: 'progress'; done: number; total: number }
  | { type: 'report'; report: ImportReport }
  | { type: 'error'; status: number; error: ErrorBody };

export const ExportFormat = z.enum(['json', 'csv', 'ics', 'todotxt']);
export type ExportFormat = z.infer<typeof ExportFormat>;

export const ExportQuery = z.object({
  format: ExportFormat.default('json'),
  spaceId: SpaceId.optional().describe("All of the caller's spaces by default"),
});

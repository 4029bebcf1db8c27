import { z } from 'zod';
import { limits } from '../../../../core/src/api/limits.ts';
import { NewTask } from '../../../../core/src/api/schemas/tasks.ts';
import { editableFields, taskFields } from '../../../../core/src/tasks/fields.ts';
import type { ImportedTask } from '../../tasks/service.ts';
import type { Draft } from './draft.ts';

type Warn = (reason: string) => void;

const Timestamp = z.iso.datetime().regex(/^(19|[2-9]\d)/);
const SeriesStart = z.union([z.iso.date(), z.iso.datetime({ local: true }).regex(/:\d\d$/)]);

const checkedOneByOne = ['title', 'description', 'due', 'repeat', 'remindBefore', 'assigneeId', 'labels'];
const otherFields = editableFields.filter((field) => taskFields[field].inExport && !checkedOneByOne.includes(field));

/** Text that can be stored, cut short if need be. */
function fit(value: string, maxLength: number, name: string, warn: Warn): string {
  const storable = value.replaceAll('\0', '').toWellFormed();
  if (storable.length <= maxLength) return storable;
  const characters = [...storable.slice(0, 2 * maxLength + 2)];
  if (characters.length <= maxLength) return storable;
  warn(`${name} was shortened to ${maxLength.toLocaleString('en')} characters.`);
  return `${characters.slice(0, maxLength - 1).join('')}…`;
}

function fitLabels(labels: readonly string[], warn: Warn): string[] {
  const names = labels.map((label) => fit(label.trim(), limits.nameLength, 'A label', warn).trim());
  const distinct = [...new Set(names.filter(Boolean))];
  if (distinct.length > limits.labelsPerTask) warn(`Only the first ${limits.labelsPerTask} labels are kept.`);
  return distinct.slice(0, limits.labelsPerTask);
}

function validOrLeftOut<Value>(schema: z.ZodType<Value>, value: unknown, name: string, warn: Warn): Value | undefined {
  if (value === undefined || value === null || value === '') return undefined;
  const result = schema.safeParse(value);
  if (!result.success) warn(`${name} is not valid, and is left out.`);
  return result.data;
}

/** Validates a draft, dropping invalid fields with a warning. Returns undefined if it has no title. */
export function checkDraft(draft: Draft, uid: string, warn: Warn): ImportedTask | undefined {
  const wholeTitle = draft.title.trim();
  const title = fit(wholeTitle, limits.titleLength, 'The title', warn).trim();
  if (!title) return undefined;
  const wasCut = title.endsWith('…') && title.length < wholeTitle.length;
  const description = wasCut ? `${wholeTitle}\n\n${draft.description ?? ''}`.trim() : (draft.description ?? '');
  const { shape } = NewTask;
  const comments = (draft.comments ?? [])
    .map(({ text, createdAt }) => ({
      text: fit(text, limits.commentLength, 'A comment', warn).trim(),
      createdAt: validOrLeftOut(Timestamp, createdAt, "A comment's date", warn),
    }))
    .filter(({ text }) => text);

  const others = otherFields.map((field) => [
    field,
    validOrLeftOut<unknown>(shape[field], draft[field as keyof Draft], `The ${field}`, warn),
  ]);

  return {
    ...Object.fromEntries(others),
    uid,
    parentUid: draft.parentUid,
    title,
    description: fit(description, limits.descriptionLength, 'The description', warn),
    due: validOrLeftOut(shape.due, draft.due, 'The due date', warn),
    repeat: validOrLeftOut(shape.repeat, draft.repeat, 'The repeat', warn),
    repeatStart: validOrLeftOut(SeriesStart, draft.repeatStart, "The repeat's first date", warn),
    timeZone: draft.timeZone,
    remindBefore:
      draft.remindBefore === null ? null : validOrLeftOut(shape.remindBefore, draft.remindBefore, 'The reminder', warn),
    project: fit(draft.project?.trim() ?? '', limits.nameLength, "The project's name", warn).trim() || undefined,
    assigneeId: draft.assigneeId || undefined,
    labels: fitLabels(draft.labels ?? [], warn),
    createdAt: validOrLeftOut(Timestamp, draft.createdAt, 'The creation date', warn),
    completedAt:
      draft.status === 'Completed'
        ? validOrLeftOut(Timestamp, draft.completedAt, 'The completion date', warn)
        : undefined,
    comments: comments.length > 0 ? comments : undefined,
  };
}

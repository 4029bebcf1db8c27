import type { Action } from '../../../core/src/api/schemas/tasks.ts';
import { type Message, msg, type Values } from '../../../core/src/i18n/message.ts';
import { english, type Translator } from '../../../core/src/i18n/translator.ts';
import type { HistoryField } from '../../../core/src/tasks/fields.ts';
import { ellipsize, escapeMarkdown } from '../lib/text.ts';
import type { Change } from '../tasks/service.ts';

const maxNamesListed = 10;
const quotedLength = 80;

type Sentence = (values: Values) => Message;

const sentences: Record<Action, [question: Sentence, receipt: Sentence]> = {
  created: [(values) => msg('Create {things}{audience}?', values), (values) => msg('Created {things}.', values)],
  updated: [(values) => msg('Change {things}{audience}?', values), (values) => msg('Changed {things}.', values)],
  completed: [(values) => msg('Complete {things}{audience}?', values), (values) => msg('Completed {things}.', values)],
  deleted: [(values) => msg('Delete {things}{audience}?', values), (values) => msg('Deleted {things}.', values)],
  restored: [(values) => msg('Restore {things}{audience}?', values), (values) => msg('Restored {things}.', values)],
  commentAdded: [
    (values) => msg('Comment on {things}{audience}?', values),
    (values) => msg('Commented on {things}.', values),
  ],
  commentRemoved: [
    (values) => msg('Remove a comment from {things}{audience}?', values),
    (values) => msg('Removed a comment from {things}.', values),
  ],
  attachmentAdded: [
    (values) => msg('Attach a file to {things}{audience}?', values),
    (values) => msg('Attached a file to {things}.', values),
  ],
  attachmentRemoved: [
    (values) => msg('Remove a file from {things}{audience}?', values),
    (values) => msg('Removed a file from {things}.', values),
  ],
  projectAdded: [
    (values) => msg('Add the project {things}{audience}?', values),
    (values) => msg('Added the project {things}.', values),
  ],
  projectRenamed: [
    (values) => msg('Rename the project {things}{audience}?', values),
    (values) => msg('Renamed the project {things}.', values),
  ],
  projectRemoved: [
    (values) => msg('Remove the project {things}{audience}?', values),
    (values) => msg('Removed the project {things}.', values),
  ],
  skipped: [
    (values) => msg('Skip a date of {things}{audience}?', values),
    (values) => msg('Skipped a date of {things}.', values),
  ],
  commentEdited: [
    (values) => msg('Edit a comment on {things}{audience}?', values),
    (values) => msg('Edited a comment on {things}.', values),
  ],
  projectArchived: [
    (values) => msg('Archive the project {things}{audience}?', values),
    (values) => msg('Archived the project {things}.', values),
  ],
  projectUnarchived: [
    (values) => msg('Bring back the project {things}{audience}?', values),
    (values) => msg('Brought back the project {things}.', values),
  ],
  sectionAdded: [
    (values) => msg('Add the section {things}{audience}?', values),
    (values) => msg('Added the section {things}.', values),
  ],
  sectionRenamed: [
    (values) => msg('Rename the section {things}{audience}?', values),
    (values) => msg('Renamed the section {things}.', values),
  ],
  sectionRemoved: [
    (values) => msg('Remove the section {things}{audience}?', values),
    (values) => msg('Removed the section {things}.', values),
  ],
};

/** How a confirmation names each changed field, in this order. */
export const fieldNames: Record<HistoryField, Message | null> = {
  title: msg('field|title'),
  description: msg('field|description'),
  status: msg('field|status'),
  priority: msg('field|priority'),
  start: msg('field|start date'),
  due: msg('field|due date'),
  estimate: msg('field|estimate'),
  repeat: msg('field|repeat'),
  repeatAfterCompletion: null,
  remindBefore: null,
  labels: msg('field|labels'),
  spaceId: msg('field|space'),
  projectId: msg('field|project'),
  sectionId: msg('field|section'),
  parentId: msg('field|parent'),
  blockedBy: msg('field|dependencies'),
  assigneeId: msg('field|assignee'),
};

/** One change, as a confirmation shows it. */
export interface Effect {
  action: Action;
  taskId: number | null;
  title: string;
  sharedWith: string | null;
  text: string | null;
  /** By their English names. */
  fields: string[];
}

function nameOf({ taskId, title, text }: Pick<Effect, 'taskId' | 'title' | 'text'>, t: Translator): string {
  const quote = (words: string): string => t('“{text}”', { text: ellipsize(words, quotedLength) });
  return `${taskId === null ? '' : `#${taskId} `}${quote(title)}${text ? ` (${quote(text)})` : ''}`;
}

function listOf(names: readonly string[], t: Translator): string[] {
  const distinct = [...new Set(names)];
  const count = distinct.length - maxNamesListed;
  return count > 0 ? [...distinct.slice(0, maxNamesListed), t('{count, number} more', { count })] : distinct;
}

function questionAbout({ action, sharedWith, fields }: Effect, things: string[]): Message {
  const audience = sharedWith ? msg(' in {space}, for all its members to read', { space: sharedWith }) : '';
  if (action === 'updated' && sharedWith)
    return msg('Put {things} in {space}, for all its members to read?', { things, space: sharedWith });
  if (fields.length === 0) return sentences[action][0]({ things, audience });
  const names = fields.map(
    (field) => Object.values(fieldNames).find((name) => name && english(name) === field) ?? field,
  );
  return msg('Change the {fields} of {things}?', { fields: names, things });
}

/** Plain text, not Markdown. */
export function confirmationPrompt(effects: readonly Effect[], t: Translator): string {
  const alike = Map.groupBy(effects, (effect) => english(questionAbout(effect, [])));
  const questions = [...alike.values()].map((group) => {
    const names = group.map((effect) => nameOf(effect, t));
    return t(questionAbout(group[0] as Effect, listOf(names, t)));
  });
  return questions.join(' ');
}

/** A Markdown receipt. Empty if nothing changed. */
export function describeChanges(changes: readonly Change[], t: Translator): string {
  const receipts = [...Map.groupBy(changes, ({ action }) => action)].map(([action, group]) => {
    const names = group.map(({ task, item }) =>
      nameOf({ taskId: task?.id ?? null, title: task?.title ?? item?.text ?? '', text: null }, t),
    );
    return t(sentences[action][1]({ things: listOf(names, t) }));
  });
  return escapeMarkdown(receipts.join(' '));
}

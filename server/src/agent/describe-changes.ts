import type { Action } from '../../../core/src/api/schemas/tasks.ts';
import { ellipsize, escapeMarkdown } from '../lib/text.ts';
import type { Change } from '../tasks/service.ts';

const maxNamesListed = 10;
const quotedLength = 80;
const listFormat = new Intl.ListFormat('en-GB');

const verbs: Record<Action, [toDo: string, done: string]> = {
  created: ['Create', 'Created'],
  updated: ['Change', 'Changed'],
  completed: ['Complete', 'Completed'],
  deleted: ['Delete', 'Deleted'],
  restored: ['Restore', 'Restored'],
  commentAdded: ['Comment on', 'Commented on'],
  commentRemoved: ['Remove a comment from', 'Removed a comment from'],
  attachmentAdded: ['Attach a file to', 'Attached a file to'],
  attachmentRemoved: ['Remove a file from', 'Removed a file from'],
  projectAdded: ['Add the project', 'Added the project'],
  projectRenamed: ['Rename the project', 'Renamed the project'],
  projectRemoved: ['Remove the project', 'Removed the project'],
  skipped: ['Skip a date of', 'Skipped a date of'],
  commentEdited: ['Edit a comment on', 'Edited a comment on'],
  projectArchived: ['Archive the project', 'Archived the project'],
  projectUnarchived: ['Bring back the project', 'Brought back the project'],
  sectionAdded: ['Add the section', 'Added the section'],
  sectionRenamed: ['Rename the section', 'Renamed the section'],
  sectionRemoved: ['Remove the section', 'Removed the section'],
};

/** One change, as a confirmation shows it. */
export interface Effect {
  action: Action;
  taskId: number | null;
  title: string;
  sharedWith: string | null;
  text: string | null;
  fields: string[];
}

function nameOf({ taskId, title, text }: Pick<Effect, 'taskId' | 'title' | 'text'>): string {
  const number = taskId === null ? '' : `#${taskId} `;
  return `${number}“${ellipsize(title, quotedLength)}”${text ? ` (“${ellipsize(text, quotedLength)}”)` : ''}`;
}

function listOf(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  const more = distinct.length - maxNamesListed;
  return listFormat.format(more > 0 ? [...distinct.slice(0, maxNamesListed), `${more} more`] : distinct);
}

function verbFor({ action, sharedWith, fields }: Effect): string {
  if (action === 'updated' && sharedWith) return 'Put';
  return fields.length > 0 ? `Change the ${listFormat.format(fields)} of` : verbs[action][0];
}

/** Plain text, not Markdown. */
export function confirmationPrompt(effects: readonly Effect[]): string {
  const alike = Map.groupBy(effects, (effect) => `${verbFor(effect)}|${effect.sharedWith ?? ''}`);
  const questions = [...alike].map(([key, group]) => {
    const space = group[0]?.sharedWith;
    const audience = space ? ` in ${space}, for all its members to read` : '';
    return `${key.slice(0, key.indexOf('|'))} ${listOf(group.map(nameOf))}${audience}?`;
  });
  return questions.join(' ');
}

/** A Markdown receipt. Empty if nothing changed. */
export function describeChanges(changes: readonly Change[]): string {
  const sentences = [...Map.groupBy(changes, ({ action }) => action)].map(([action, group]) => {
    const names = group.map(({ task, item }) =>
      nameOf({ taskId: task?.id ?? null, title: task?.title ?? item?.text ?? '', text: null }),
    );
    return `${verbs[action][1]} ${listOf(names)}.`;
  });
  return escapeMarkdown(sentences.join(' '));
}

import type { Principal } from '../../../core/src/api/rights.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import { translatorFor } from '../lib/i18n.ts';
import type { RunningTurn } from './turn.ts';

export const approveText = msg('Yes, go ahead');
export const declineText = msg('No, cancel that');
export const undoText = msg('Undo that');

const overviews = [
  msg('Show my open tasks'),
  msg('What is due today?'),
  msg('Get task summary'),
  msg('What is overdue?'),
];

export function firstSuggestions({ rights, person }: Principal): string[] {
  const t = translatorFor(person.locale);
  const writes = rights.includes('tasks:write') ? [msg('Add a task to plan the week tomorrow')] : [];
  return [...writes, ...overviews].slice(0, 3).map((request) => t(request));
}

/** Derived from the turn's calls, not by the model, so they cost nothing and cannot be injected. */
export function nextSuggestions({ message, steps, listing, mayHaveWritten, principal }: RunningTurn): string[] {
  const t = translatorFor(principal.person.locale);
  const called = new Set(steps.flatMap(({ calls }) => calls.map(({ name }) => name)));
  const [firstListed] = listing.taskIds;
  return [
    ...(mayHaveWritten && !called.has('undo_change') ? [undoText] : []),
    ...(firstListed && !called.has('get_task') ? [msg('Show task #{id}', { id: firstListed })] : []),
    ...overviews.filter((request) => t(request).toLowerCase() !== message.toLowerCase()),
  ]
    .slice(0, 3)
    .map((request) => t(request));
}

import type { Principal } from '../../../core/src/api/rights.ts';
import type { RunningTurn } from './turn.ts';

export const approveText = 'Yes, go ahead';
export const declineText = 'No, cancel that';
export const confirmationSuggestions = [approveText, declineText];

const overviews = ['Show my open tasks', 'What is due today?', 'Get task summary', 'What is overdue?'];

export function firstSuggestions({ rights }: Principal): string[] {
  const writes = rights.includes('tasks:write') ? ['Add a task to plan the week tomorrow'] : [];
  return [...writes, ...overviews].slice(0, 3);
}

/** Derived from the turn's calls, not by the model, so they cost nothing and cannot be injected. */
export function nextSuggestions({ message, steps, listing, mayHaveWritten }: RunningTurn): string[] {
  const called = new Set(steps.flatMap(({ calls }) => calls.map(({ name }) => name)));
  const [firstListed] = listing.taskIds;
  return [
    ...(mayHaveWritten && !called.has('undo_change') ? ['Undo that'] : []),
    ...(firstListed && !called.has('get_task') ? [`Show task #${firstListed}`] : []),
    ...overviews.filter((request) => request.toLowerCase() !== message.toLowerCase()),
  ].slice(0, 3);
}

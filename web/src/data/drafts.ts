import { store, useStored } from '../ui/use-stored.ts';
import { useMe } from './me.ts';

function keyOf(personId: string, name: string): string {
  return `draft:${personId}:${name}`;
}

/** Unsent text that survives a reload or a sign-in redirect. It is kept per person and tab, until sign-out. */
export function useDraft(name: string): [string, (text: string) => void] {
  return useStored(sessionStorage, keyOf(useMe().id, name), '');
}

/** Changes a draft that may no longer be on screen. */
export function editDraft(personId: string, name: string, edit: (text: string) => string): void {
  const key = keyOf(personId, name);
  store(sessionStorage, key, edit(sessionStorage.getItem(key) ?? ''));
}

/** Removes this tab's drafts, except those of `keptPersonId`. */
export function clearDrafts(keptPersonId?: string): void {
  for (const key of Object.keys(sessionStorage)) {
    const isKept = keptPersonId !== undefined && key.startsWith(keyOf(keptPersonId, ''));
    if (key.startsWith('draft:') && !isKept) store(sessionStorage, key, '');
  }
}

export function chatDraftName(threadId: string | undefined): string {
  return `chat:${threadId ?? 'new'}`;
}

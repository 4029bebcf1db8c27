import { useMe } from '../api/me.ts';
import { store, useStored } from '../ui/use-stored.ts';

function keyOf(personId: string, name: string): string {
  return `draft:${personId}:${name}`;
}

/** Unsent text that outlives a reload and a trip through sign-in. It is this person's and this tab's, until they sign out. */
export function useDraft(name: string): [string, (text: string) => void] {
  return useStored(sessionStorage, keyOf(useMe().id, name), '');
}

/** Changes a draft that may no longer be on screen. */
export function editDraft(personId: string, name: string, edit: (text: string) => string): void {
  const key = keyOf(personId, name);
  store(sessionStorage, key, edit(sessionStorage.getItem(key) ?? ''));
}

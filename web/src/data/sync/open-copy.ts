import { LocalCopy } from './local-copy.ts';

let preloaded: { personId: string; copy: Promise<LocalCopy> } | undefined;

/** Starts reading a stored copy, so that the browser does that while the screens' code loads. */
export function preloadCopy(personId: string): void {
  preloaded = { personId, copy: LocalCopy.open(personId, true) };
}

export function openCopy(personId: string, isStored: boolean): Promise<LocalCopy> {
  const early = preloaded;
  preloaded = undefined;
  if (early?.personId === personId) return early.copy;
  early?.copy.then((copy) => copy.close());
  return LocalCopy.open(personId, isStored);
}

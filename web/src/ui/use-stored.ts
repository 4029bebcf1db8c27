import { useCallback, useSyncExternalStore } from 'react';

function subscribe(notify: () => void): () => void {
  addEventListener('storage', notify);
  return () => removeEventListener('storage', notify);
}

export function store(storage: Storage, key: string, value: string): void {
  if (value) storage.setItem(key, value);
  else storage.removeItem(key);
  // The browser fires this event only in other tabs.
  dispatchEvent(new Event('storage'));
}

/** State kept in `localStorage` or `sessionStorage`. It is written at once, and every reader of the key follows it. */
export function useStored<Value extends string = string>(
  storage: Storage,
  key: string,
  initial: NoInfer<Value>,
): [Value, (value: Value) => void] {
  const stored = useSyncExternalStore(subscribe, () => storage.getItem(key));
  const setStored = useCallback((value: Value) => store(storage, key, value), [storage, key]);
  return [(stored as Value | null) ?? initial, setStored];
}

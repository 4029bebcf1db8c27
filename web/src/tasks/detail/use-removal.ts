import { useState } from 'react';
import { useToast } from '../../ui/toast.tsx';
import { useWrite } from '../data/use-write.ts';

/** Deletes a comment or a file. It hides at once, and comes back if the server refuses. */
export function useRemoval(done: string, path: string): [isRemoving: boolean, remove: () => void] {
  const write = useWrite();
  const toast = useToast();
  const [isRemoving, setRemoving] = useState(false);
  function remove(): void {
    setRemoving(true);
    write(done, 'DELETE', path)
      .catch(toast.error)
      .finally(() => setRemoving(false));
  }
  return [isRemoving, remove];
}

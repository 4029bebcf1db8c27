import { type RefCallback, useEffect, useEffectEvent, useState } from 'react';
import type { FindDrop } from './drop.ts';
import type { BeginDrag } from './gesture.ts';

/** One listener on the returned element serves all that is inside, so a row needs only attributes. */
function useDragRoot(load: () => Promise<BeginDrag>): RefCallback<HTMLElement> {
  const [root, setRoot] = useState<HTMLElement | null>(null);
  const loadLatest = useEffectEvent(load);
  useEffect(() => {
    if (!root) return;
    const unmounted = new AbortController();
    Promise.all([import('./gesture.ts'), loadLatest()]).then(
      ([{ watchDrags }, begin]) => watchDrags(root, begin, unmounted.signal),
      // The keys and menus do all that dragging does.
      () => {},
    );
    return () => unmounted.abort();
  }, [root]);
  return setRoot;
}

/** For dragging the elements with `data-drag` freely. */
export function useDrag(begin: BeginDrag): RefCallback<HTMLElement> {
  const beginLatest = useEffectEvent(begin);
  return useDragRoot(async () => beginLatest);
}

/** For dropping the elements with `data-drag` on those with `data-drop`. */
export function useDragAndDrop(findDrop: FindDrop): RefCallback<HTMLElement> {
  const findLatest = useEffectEvent(findDrop);
  return useDragRoot(async () => {
    const { carry } = await import('./drop.ts');
    return (source) => carry(source, findLatest);
  });
}

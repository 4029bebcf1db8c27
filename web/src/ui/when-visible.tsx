import { type ReactNode, useEffect, useEffectEvent, useRef } from 'react';

/** Marks the end of a list, to load more of it when that scrolls into view. */
export function WhenVisible({ run }: { run(): unknown }): ReactNode {
  const marker = useRef<HTMLDivElement>(null);
  const onVisible = useEffectEvent(run);
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => entries.some(({ isIntersecting }) => isIntersecting) && onVisible(),
    );
    if (marker.current) observer.observe(marker.current);
    return () => observer.disconnect();
  }, []);
  return <div ref={marker} className="relative -top-16 h-px" />;
}

import type { ReactNode } from 'react';
import { useMe } from '../../data/me.ts';

/** An instant, in the person's own zone and locale. */
export function Timestamp({ value }: { value: string }): ReactNode {
  const { locale, timeZone } = useMe();
  return (
    <time dateTime={value} className="whitespace-nowrap">
      {new Date(value).toLocaleString(locale, { dateStyle: 'medium', timeStyle: 'short', timeZone })}
    </time>
  );
}

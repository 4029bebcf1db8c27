import { isDay, startOfDay } from '../dates/days.ts';

/** Sorts after every date. A null would sort last on PostgreSQL and first on SQL Server. */
export const undated = '~';

export const titleKeyLength = 200;

/** Puts each number's length before it, so that 3 sorts before 12 in any collation. */
export function titleKey(title: string): string {
  const key = title.replaceAll(/0*(\d{1,99})/g, (_, digits: string) => String(digits.length).padStart(2, '0') + digits);
  return key.length <= titleKeyLength ? key : [...key].slice(0, titleKeyLength).join('');
}

/** Finding where a day starts is slow, and every list asks for the same few days. */
const dayKeys = new Map<string, Map<string, string>>();
const maxDaysKept = 2000;

/** Keys that order days and instants together. A day comes just before the first instant in it. */
export function dateKeys(timeZone: string): (date: string | null) => string {
  const kept = dayKeys.get(timeZone);
  const days = kept && kept.size < maxDaysKept ? kept : new Map<string, string>();
  dayKeys.set(timeZone, days);
  return (date) => {
    if (date === null || date === undated) return undated;
    if (!isDay(date)) return date;
    const key = days.get(date) ?? startOfDay(Temporal.PlainDate.from(date), timeZone).slice(0, -1);
    days.set(date, key);
    return key;
  };
}

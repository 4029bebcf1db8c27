import { t } from './i18n.ts';
export function formatNumber(number: number): string {
  return number.toLocaleString(t.locale);
}

export function formatDays(count: number): string {
  return t('{count, plural, one {# day} other {# days}}', { count });
}

export function formatBytes(bytes: number): string {
  if (bytes < 1024) return t('{bytes, plural, one {# byte} other {# bytes}}', { bytes });
  if (bytes < 1024 ** 2) return t('{size, number} kB', { size: Math.round(bytes / 1024) });
  return t('{size, number} MB', { size: Number((bytes / 1024 ** 2).toFixed(1)) });
}

import { CalendarDays, ChartColumn, Layers, type LucideIcon, Sun, Trash2, UserRound } from 'lucide-react';
import type { NotificationKind } from '../../../../core/src/api/schemas/notifications.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';

export interface Destination {
  path: string;
  title: Message;
  icon: LucideIcon;
  keys?: string;
}

export const destinations = {
  today: { path: '/today', title: msg('Today'), icon: Sun, keys: 'g t' },
  upcoming: { path: '/upcoming', title: msg('Upcoming'), icon: CalendarDays, keys: 'g u' },
  all: { path: '/tasks', title: msg('All tasks'), icon: Layers, keys: 'g a' },
  assigned: { path: '/assigned', title: msg('Assigned to me'), icon: UserRound, keys: 'g m' },
  overview: { path: '/overview', title: msg('Overview'), icon: ChartColumn, keys: 'g o' },
  trash: { path: '/trash', title: msg('Trash'), icon: Trash2 },
} satisfies Record<string, Destination>;

/** The routes that show a list of tasks. */
export const listPaths = [
  '/today',
  '/upcoming',
  '/tasks',
  '/assigned',
  '/search',
  '/trash',
  '/spaces/:id',
  '/projects/:id',
  '/labels/:id',
  '/filters/:id',
] as const;

export function labelPath(name: string): string {
  return `/labels/${encodeURIComponent(name)}`;
}

export function taskPath(id: number): string {
  return `/tasks?task=${id}`;
}

export function notificationPath({ kind, taskId }: { kind?: NotificationKind; taskId: number | null }): string {
  if (kind === 'webhook') return '/settings/webhooks';
  return taskId === null ? destinations.today.path : taskPath(taskId);
}

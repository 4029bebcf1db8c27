import { Circle, CircleCheck, Contrast, Flag } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Priority, Status } from '../../../../core/src/tasks/values.ts';
import { t } from '../../ui/i18n.ts';
import type { Option } from '../../ui/option-list.tsx';

export const statuses: Record<Status, Option<Status>> = {
  Pending: {
    id: 'Pending',
    get label() {
      return t('To do');
    },
    icon: <Circle className="text-muted" />,
  },
  InProgress: {
    id: 'InProgress',
    get label() {
      return t('In progress');
    },
    icon: <Contrast className="text-warning *:last:fill-current" />,
  },
  Completed: {
    id: 'Completed',
    get label() {
      return t('Completed');
    },
    icon: <CircleCheck className="text-accent" />,
  },
};

export const priorities: Record<Priority, Option<Priority>> = {
  High: {
    id: 'High',
    get label() {
      return t('High');
    },
    icon: <Flag className="fill-current text-danger" />,
  },
  Medium: {
    id: 'Medium',
    get label() {
      return t('Medium');
    },
    icon: <Flag className="text-muted" />,
  },
  Low: {
    id: 'Low',
    get label() {
      return t('Low');
    },
    icon: <Flag className="text-info" />,
  },
};

/** Hidden from screen readers, so show the name beside it or in a label. */
export function Avatar({ name }: { name: string }): ReactNode {
  const [initial] = name;
  return (
    <span
      aria-hidden
      className="grid size-5 shrink-0 place-items-center rounded-full bg-info-soft text-[10px] font-semibold text-info uppercase"
    >
      {initial}
    </span>
  );
}

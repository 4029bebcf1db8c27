import { clsx } from 'clsx';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { limits } from '../../../../../core/src/api/limits.ts';
import { useDates } from '../../../data/dates.ts';
import { useTaskEdits } from '../../../data/tasks/edits.ts';
import * as outcomes from '../../../data/tasks/outcomes.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { t } from '../../../ui/i18n.ts';
import { useOpenQuickAdd } from '../quick-add/use-quick-add.ts';
import { presetFor } from './add-in-place.tsx';
import type { Group } from './groups.ts';
import { sectionDragProps } from './use-arrange.ts';

interface GroupHeadingProps {
  group: Group;
  /** Whether it has a button that opens quick add. */
  offersAdding: boolean;
  /** A section's menu. With one, the heading can be dragged too. */
  menu: ReactNode;
}

export function GroupHeading({ group, offersAdding, menu }: GroupHeadingProps): ReactNode {
  const { key, title, icon, day, entries } = group;
  const dates = useDates();
  const openQuickAdd = useOpenQuickAdd();
  const date = typeof day === 'object' ? dates.shortDate(day) : undefined;
  const dayNote = typeof day === 'object' && (title === date ? dates.format(day, { weekday: 'long' }) : date);
  return (
    <div data-drop={`top:${key}`} className="relative pt-4 pb-1 @xl/list:ms-9">
      <div
        {...(menu ? sectionDragProps(group) : {})}
        className="flex h-8 items-start border-b ps-2.5 pe-1 @xl/list:ps-0"
      >
        <div className="flex h-7 min-w-0 grow items-center gap-2 text-[13px]">
          {icon}
          <h2 className={clsx('truncate font-semibold', day === 'overdue' && 'text-danger')}>
            <bdi>{title}</bdi> {dayNote && <span className="ms-1 font-normal text-muted">{dayNote}</span>}
          </h2>
          {!day && entries.length > 0 && <span className="text-xs text-muted tabular-nums">{entries.length}</span>}
        </div>
        {day === 'overdue' && <MoveToToday group={group} />}
        {offersAdding && (
          <IconButton
            size="sm"
            icon={Plus}
            label={date ? t('Add a task for {date}', { date }) : t('Add a task to {title}', { title })}
            excludeFromTabOrder
            onPress={() => openQuickAdd(presetFor(group))}
          />
        )}
        {menu}
      </div>
    </div>
  );
}

function MoveToToday({ group: { entries } }: { group: Group }): ReactNode {
  const { update } = useTaskEdits();
  const dates = useDates();
  if (entries.length > limits.bulkItems || !entries.every(({ task }) => task.can.edit)) return null;
  const tasks = entries.map(({ task }) => task);
  return (
    <Button
      size="sm"
      variant="ghost"
      onPress={() => update(tasks, { dueDay: dates.today.toString() }, outcomes.movedToToday)}
    >
      {t('Move to today')}
    </Button>
  );
}

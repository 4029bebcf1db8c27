import { clsx } from 'clsx';
import { Plus } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useCan } from '../../../data/me.ts';
import type { TaskPages } from '../../../data/tasks/lists.ts';
import { IconButton } from '../../../ui/button.tsx';
import { t } from '../../../ui/i18n.ts';
import { AddInPlace, presetFor } from '../groups/add-in-place.tsx';
import type { Group } from '../groups/groups.ts';
import { sectionDragProps, taskDragProps } from '../groups/use-arrange.ts';
import { VirtualTasks } from '../list/virtual-tasks.tsx';
import { TaskTitle } from '../plain-row.tsx';
import { useOpenQuickAdd } from '../quick-add/use-quick-add.ts';
import { useSelectable } from '../selection/selection.ts';
import { TaskCheck } from '../task-check.tsx';
import { TaskFacts } from '../task-facts.tsx';
import type { View } from '../views/view.ts';

interface BoardColumnProps {
  view: View;
  group: Group;
  pages: TaskPages;
  hideProject: boolean;
  /** A section's menu. With one, the column can be dragged too. */
  menu: ReactNode;
}

export function BoardColumn({
  view: { preset, project },
  group,
  pages,
  hideProject,
  menu,
}: BoardColumnProps): ReactNode {
  const { key, title, icon, entries, patch } = group;
  const openQuickAdd = useOpenQuickAdd();
  const canAdd = useCan('tasks:write') && preset !== undefined && patch?.status !== 'Completed';
  const addsInPlace = canAdd && project !== undefined && !pages.hasMore;
  const rows = useMemo(
    () => [...entries.map(({ task }) => task), ...(addsInPlace ? ['add'] : [])],
    [entries, addsInPlace],
  );
  return (
    <section
      aria-label={title}
      data-drop={`end:${key}`}
      className="relative flex max-w-md min-w-68 flex-1 snap-start flex-col rounded-xl bg-sunken"
    >
      <div
        {...(menu ? sectionDragProps(group) : {})}
        data-drop={`top:${key}`}
        className="relative flex h-11 shrink-0 items-center ps-4 pe-2"
      >
        {icon && <span className="me-2">{icon}</span>}
        <h2 className="truncate text-[13px] font-semibold">
          <bdi>{title}</bdi>
        </h2>
        <span className="mx-2 grow text-xs text-muted tabular-nums">
          {!pages.isLoading && entries.length}
          {pages.hasMore && '+'}
        </span>
        {canAdd && !addsInPlace && (
          <IconButton
            size="sm"
            icon={Plus}
            label={t('Add a task to {title}', { title })}
            onPress={() => openQuickAdd(presetFor(group))}
          />
        )}
        {menu}
      </div>
      {rows.length > 0 ? (
        <VirtualTasks label={title} rows={rows} pages={pages} rowHeight={72} className="px-2">
          {(row, _index, isTabStop) =>
            typeof row === 'string' ? (
              <AddInPlace group={group} preset={preset ?? {}} />
            ) : (
              <Card
                task={row}
                isTabStop={isTabStop}
                hideStatus={patch?.status !== undefined}
                hideProject={hideProject}
              />
            )
          }
        </VirtualTasks>
      ) : (
        !pages.isLoading && (
          <p className="mx-2 rounded-lg border border-dashed py-6 text-center text-[13px] text-muted">
            {t('No tasks')}
          </p>
        )
      )}
    </section>
  );
}

interface CardProps {
  task: Task;
  isTabStop: boolean;
  hideStatus: boolean;
  hideProject: boolean;
}

function Card({ task, isTabStop, ...hidden }: CardProps): ReactNode {
  const { link, isSelected, isOpen } = useSelectable(task, isTabStop);
  return (
    <div data-drop={`task:${task.id}`} className="relative py-1">
      <div
        {...taskDragProps(task)}
        className={clsx(
          'relative flex items-start gap-1 rounded-lg border py-1.5 ps-1.5 pe-3 shadow-card',
          isSelected ? 'bg-accent-soft' : 'bg-raised',
          isSelected || isOpen ? 'border-accent' : 'hover:border-line-strong',
        )}
      >
        <TaskCheck task={task} isTabbable={isTabStop} />
        <div className="flex min-w-0 grow flex-col">
          <TaskTitle task={task} {...link} />
          {isSelected && <span className="sr-only">{t('Selected')}</span>}
          <TaskFacts task={task} {...hidden} className="pt-0.5 pb-1.5" />
        </div>
      </div>
    </div>
  );
}

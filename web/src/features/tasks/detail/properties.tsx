import { clsx } from 'clsx';
import {
  AlarmClock,
  CalendarClock,
  CalendarDays,
  CornerLeftUp,
  Repeat,
  Rows3,
  Tag,
  Timer,
  UserRound,
} from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { Button } from 'react-aria-components';
import type { Task, TaskUpdate } from '../../../../../core/src/api/schemas/tasks.ts';
import { isAfter } from '../../../../../core/src/dates/days.ts';
import { useDates } from '../../../data/dates.ts';
import { useMe } from '../../../data/me.ts';
import { useMembers } from '../../../data/spaces.ts';
import { useTaskActions } from '../../../data/tasks/actions.ts';
import { useTaskEdits } from '../../../data/tasks/edits.ts';
import { useTask } from '../../../data/tasks/lists.ts';
import * as outcomes from '../../../data/tasks/outcomes.ts';
import { useSections } from '../../../data/tasks/sections.ts';
import { t } from '../../../ui/i18n.ts';
import {
  AssigneePicker,
  EstimatePicker,
  LabelPicker,
  PriorityPicker,
  ReminderPicker,
  StatusPicker,
} from '../fields/choice-pickers.tsx';
import { ProjectName, ProjectPicker } from '../fields/project-picker.tsx';
import { DuePicker, RepeatPicker } from '../fields/schedule-pickers.tsx';
import { SectionPicker } from '../fields/section-picker.tsx';
import { TaskPicker } from '../fields/task-picker.tsx';
import { formatMinutes, formatReminder, formatRepeat } from '../format.ts';
import { Avatar, priorities, statuses } from '../task-options.tsx';

/** Without `showsAll`, the start and the estimate show only once they are set. */
export function Properties({ task, showsAll }: { task: Task; showsAll: boolean }): ReactNode {
  const { update } = useTaskEdits();
  const { skip } = useTaskActions();
  const sections = useSections(task.projectId);
  const dates = useDates();
  const { timeZone } = useMe();
  const assignee = useMembers(task.spaceId)?.find(({ id }) => id === task.assigneeId);
  const { task: parent } = useTask(task.parentId);
  const { start, due, estimate, repeat, labels, spaceId } = task;
  const section = sections.find(({ id }) => id === task.sectionId);
  const set = (patch: TaskUpdate, outcome?: outcomes.Outcome): void => void update([task], patch, outcome);
  const isOverdue = due !== null && task.status !== 'Completed' && dates.isPast(due);

  /** A start cannot be after the due date, so a date that would be passed moves too. */
  function reschedule(field: 'start' | 'due', date: string | null): void {
    const next = { start, due, [field]: date };
    const isPassed = next.start && next.due && isAfter(next.start, next.due, timeZone);
    if (isPassed)
      set({ start: date, due: date }, () =>
        field === 'due' ? t('Task rescheduled. Its start moved too') : t('Task rescheduled. Its due date moved too'),
      );
    else set({ [field]: date, ...(field === 'due' && !date && { repeat: null }) }, outcomes.rescheduled);
  }

  const rows: Row[] = [
    {
      name: t('Status'),
      icon: statuses[task.status].icon,
      value: statuses[task.status].label,
      picker: (button) => (
        <StatusPicker
          value={task.status}
          onChange={(status) => set({ status }, outcomes.movedTo(statuses[status].label))}
        >
          {button}
        </StatusPicker>
      ),
    },
    {
      name: t('Priority'),
      icon: priorities[task.priority].icon,
      value: priorities[task.priority].label,
      picker: (button) => (
        <PriorityPicker value={task.priority} onChange={(priority) => set({ priority })}>
          {button}
        </PriorityPicker>
      ),
    },
    {
      name: t('Start'),
      isHidden: !start && !showsAll,
      icon: <CalendarClock className="text-muted" />,
      value: start && dates.describe(start),
      picker: (button) => (
        <DuePicker label={t('Start date')} due={start} onChange={(chosen) => reschedule('start', chosen)}>
          {button}
        </DuePicker>
      ),
    },
    {
      name: t('Due'),
      icon: <CalendarDays className={isOverdue ? 'text-danger' : 'text-muted'} />,
      value: due && <span className={clsx(isOverdue && 'text-danger')}>{dates.describe(due)}</span>,
      picker: (button) => (
        <DuePicker due={due} onChange={(chosen) => reschedule('due', chosen)}>
          {button}
        </DuePicker>
      ),
    },
    {
      name: t('Repeat'),
      icon: <Repeat className="text-muted" />,
      value: repeat && formatRepeat(repeat, task.repeatAfterCompletion),
      picker: (button) => (
        <RepeatPicker task={task} onChange={set} onSkip={() => skip(task)}>
          {button}
        </RepeatPicker>
      ),
    },
    {
      name: t('Reminder'),
      isHidden: due === null,
      icon: <AlarmClock className="text-muted" />,
      value: task.remindBefore !== null && formatReminder(task.remindBefore),
      picker: (button) => (
        <ReminderPicker value={task.remindBefore} onChange={(remindBefore) => set({ remindBefore })}>
          {button}
        </ReminderPicker>
      ),
    },
    {
      name: t('Estimate'),
      isHidden: !estimate && !showsAll,
      icon: <Timer className="text-muted" />,
      value: estimate && formatMinutes(estimate),
      picker: (button) => (
        <EstimatePicker value={estimate} onChange={(chosen) => set({ estimate: chosen })}>
          {button}
        </EstimatePicker>
      ),
    },
    {
      name: t('Project'),
      value: <ProjectName spaceId={spaceId} projectId={task.projectId} />,
      picker: (button) => (
        <ProjectPicker
          place={task}
          onlySpaceId={task.can.delete ? undefined : spaceId}
          onChange={(place) => set(place, outcomes.moved)}
        >
          {button}
        </ProjectPicker>
      ),
    },
    {
      name: t('Section'),
      isHidden: sections.length === 0,
      icon: <Rows3 className="text-muted" />,
      value: section && <bdi className="truncate">{section.name}</bdi>,
      picker: (button) => (
        <SectionPicker
          projectId={task.projectId ?? 0}
          value={task.sectionId}
          onChange={(sectionId) => set({ sectionId }, outcomes.moved)}
        >
          {button}
        </SectionPicker>
      ),
    },
    {
      name: t('Assignee'),
      icon: assignee ? (
        <span className="-mx-0.5">
          <Avatar name={assignee.name} />
        </span>
      ) : (
        <UserRound className="text-muted" />
      ),
      value: task.assigneeId && (assignee?.name ?? t('A former member')),
      picker: (button) => (
        <AssigneePicker spaceId={spaceId} value={task.assigneeId} onChange={(assigneeId) => set({ assigneeId })}>
          {button}
        </AssigneePicker>
      ),
    },
    {
      name: t('Labels'),
      icon: <Tag className="text-muted" />,
      value: labels.length > 0 && <LabelList labels={labels} />,
      picker: (button) => (
        <LabelPicker labels={labels} onChange={set}>
          {button}
        </LabelPicker>
      ),
    },
    {
      name: t('Parent'),
      icon: <CornerLeftUp className="text-muted" />,
      value: parent && <bdi className="truncate">{parent.title}</bdi>,
      picker: (button) => (
        <TaskPicker
          task={task}
          chosenId={task.parentId}
          isOffered={({ parentId }) => parentId !== task.id}
          onChoose={({ id }) => set({ parentId: id })}
          onClear={() => set({ parentId: null })}
        >
          {button}
        </TaskPicker>
      ),
    },
  ];
  return (
    <dl className="grid grid-cols-[minmax(5.5rem,auto)_minmax(0,1fr)] items-start">
      {rows
        .filter(({ isHidden, value }) => !isHidden && (value || task.can.edit))
        .map((row) => (
          <Property key={row.name} row={row} canEdit={task.can.edit} />
        ))}
    </dl>
  );
}

interface Row {
  name: string;
  icon?: ReactNode;
  /** Falsy when the field is empty. */
  value: ReactNode;
  isHidden?: boolean;
  /** Wraps the value's button in the picker that it opens. */
  picker(button: ReactNode): ReactNode;
}

function Property({ row: { name, icon, value, picker }, canEdit }: { row: Row; canEdit: boolean }): ReactNode {
  const [nameId, buttonId] = [useId(), useId()];
  const classes = 'flex min-h-8 w-full items-center gap-2 rounded-lg px-2 py-1 text-start';
  const content = (
    <>
      {icon}
      {value || <span className="text-muted">{t('None')}</span>}
    </>
  );
  return (
    <>
      <dt id={nameId} className="pe-2 text-[13px] leading-8 text-muted">
        {name}
      </dt>
      <dd className={clsx(!canEdit && classes)}>
        {canEdit
          ? picker(
              <Button
                id={buttonId}
                aria-labelledby={`${nameId} ${buttonId}`}
                className={`${classes} cursor-pointer data-hovered:bg-hover data-pressed:bg-hover`}
              >
                {content}
              </Button>,
            )
          : content}
      </dd>
    </>
  );
}

function LabelList({ labels }: { labels: string[] }): ReactNode {
  return (
    <span className="flex min-w-0 flex-wrap gap-1">
      {labels.map((label) => (
        <bdi key={label} className="truncate rounded-full bg-hover px-2 text-xs leading-5">
          {label}
        </bdi>
      ))}
    </span>
  );
}

import { ChevronDown, ChevronUp, Copy, FileQuestionMark, Link2, RotateCcw, Trash2, X } from 'lucide-react';
import { type ReactNode, use, useEffect, useRef } from 'react';
import { Tab, TabList, TabPanel, Tabs } from 'react-aria-components';
import { Link } from 'react-router';
import { limits } from '../../../../../core/src/api/limits.ts';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { isTemporaryId } from '../../../../../core/src/sync/changes.ts';
import { useVisitedSpaceId } from '../../../data/spaces.ts';
import { useIds } from '../../../data/sync/use-outbox.ts';
import { useTaskActions } from '../../../data/tasks/actions.ts';
import { useTaskEdits } from '../../../data/tasks/edits.ts';
import { useTask } from '../../../data/tasks/lists.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { EmptyState, LoadFailure } from '../../../ui/empty-state.tsx';
import { rich, t } from '../../../ui/i18n.ts';
import { HeaderSlots } from '../../../ui/page-header.tsx';
import { Spinner } from '../../../ui/spinner.tsx';
import { useToast } from '../../../ui/toast.tsx';
import { useStored } from '../../../ui/use-stored.ts';
import { DuplicateHint } from '../../search/duplicate-hint.tsx';
import { ChangeList } from '../change-list.tsx';
import { useOpenTask } from '../open-task.ts';
import { TaskCheck } from '../task-check.tsx';
import { Attachments, useUploads } from './attachments.tsx';
import { Comments } from './comments.tsx';
import { Dependencies } from './dependencies.tsx';
import { Properties } from './properties.tsx';
import { StrandedDrafts } from './stranded-drafts.tsx';
import { Subtasks } from './subtasks.tsx';
import { Description, TitleField } from './text-fields.tsx';

/** Shown beside the list on a wide screen, and over it on a narrow one. */
export function TaskPanel({ taskId }: { taskId: number }): ReactNode {
  const { task, isMissing, error, retry } = useTask(taskId);
  const { close, hrefOf } = useOpenTask();
  const uploads = useUploads(task);
  const key = useIds().firstId(taskId);
  const { status } = use(HeaderSlots);
  const panel = useRef<HTMLElement>(null);
  useEffect(() => {
    if (key) panel.current?.focus();
  }, [key]);

  function content(): ReactNode {
    if (isMissing) {
      return (
        <EmptyState icon={FileQuestionMark} title={t('This task is not here')}>
          {t('It may have been deleted for good, or be in a space that you cannot see.')}
        </EmptyState>
      );
    }
    if (!task) return error ? <LoadFailure error={error} retry={retry} /> : <Spinner />;
    const shown = task.deletedAt ? { ...task, can: { edit: false, delete: false } } : task;
    return (
      <div key={key} className="@container relative min-h-0 grow space-y-5 overflow-y-auto px-5 pt-4 pb-24">
        {task.deletedAt && <TrashNote task={task} />}
        <div>
          {task.parentId && <ParentLink parentId={task.parentId} />}
          <div className="-ms-1.5 flex items-start gap-1">
            <TaskCheck task={task} />
            <TitleField task={shown} />
          </div>
          <Description task={shown} />
        </div>
        {!task.deletedAt && task.status !== 'Completed' && <DuplicateHint task={task} hrefOf={hrefOf} />}
        <Fields task={shown} />
        {!task.deletedAt && (
          <>
            <Subtasks task={task} />
            <Attachments task={task} uploads={uploads} />
            <Activity task={task} />
          </>
        )}
      </div>
    );
  }

  return (
    <section
      ref={panel}
      tabIndex={-1}
      aria-label={t('Task details')}
      {...uploads.targetProps}
      className="absolute inset-0 z-10 flex animate-fade flex-col bg-canvas outline-none @3xl:relative @3xl:w-[clamp(24rem,42cqw,34rem)] @3xl:shrink-0 @3xl:border-s"
    >
      <div className="flex h-13 shrink-0 items-center gap-1 border-b ps-5 pe-3">
        <h1 className="sr-only @3xl:hidden">{t('Task details')}</h1>
        <span className="grow text-[13px] text-muted tabular-nums">
          {isTemporaryId(taskId) ? t('New task') : t('Task {taskId}', { taskId })}
        </span>
        {/* On a narrow screen the panel covers the page's own header. */}
        <div className="contents @3xl:hidden">{status}</div>
        {task && <PanelActions task={task} />}
        <IconButton icon={X} label={t('Close the task')} keys="Escape" onPress={close} />
      </div>
      {(isMissing || task?.deletedAt || task?.can.edit === false) && <StrandedDrafts taskId={taskId} />}
      {content()}
      {uploads.isDragging && (
        <p className="pointer-events-none absolute inset-2 z-10 grid place-items-center rounded-xl border-2 border-dashed border-accent bg-accent-soft/90 font-medium text-accent">
          {t('Drop to attach')}
        </p>
      )}
    </section>
  );
}

/** The fields for planning stay out of sight until they are set, or asked for. The browser remembers that. */
function Fields({ task }: { task: Task }): ReactNode {
  const [shown, setShown] = useStored<'all' | 'common'>(localStorage, 'task fields', 'common');
  const showsAll = shown === 'all';
  return (
    <>
      <div>
        <Properties task={task} showsAll={showsAll} />
        {task.can.edit && (
          <Button
            size="sm"
            variant="ghost"
            icon={showsAll ? ChevronUp : ChevronDown}
            onPress={() => setShown(showsAll ? 'common' : 'all')}
            className="-ms-2 mt-1 -mb-2 font-normal"
          >
            {showsAll ? t('Fewer fields') : t('Start, estimate, dependencies')}
          </Button>
        )}
      </div>
      {!task.deletedAt && <Dependencies task={task} showsEmpty={showsAll} />}
    </>
  );
}

function PanelActions({ task }: { task: Task }): ReactNode {
  const toast = useToast();
  const { remove } = useTaskEdits();
  const { duplicate } = useTaskActions();
  const { open, close } = useOpenTask();
  const link = useVisitedSpaceId() ? location.href : `${location.origin}/tasks/${task.id}`;

  function trash(): void {
    remove([task]);
    close();
  }

  return (
    <>
      <IconButton
        isDisabled={isTemporaryId(task.id)}
        icon={Link2}
        label={t('Copy the link')}
        onPress={() => navigator.clipboard.writeText(link).then(() => toast.show(t('Link copied')), toast.error)}
      />
      {task.can.edit && !task.deletedAt && (
        <IconButton icon={Copy} label={t('Duplicate')} onPress={() => duplicate(task).then((id) => id && open(id))} />
      )}
      {task.can.delete && !task.deletedAt && (
        <IconButton icon={Trash2} label={t('Move to the trash')} keys="$mod+Backspace" onPress={trash} />
      )}
    </>
  );
}

function TrashNote({ task }: { task: Task }): ReactNode {
  const { restore } = useTaskEdits();
  return (
    <div className="flex items-center gap-3 rounded-lg bg-warning-soft px-3 py-2 text-[13px]">
      <p className="grow text-warning">
        {t('This task is in the trash, where it waits for {days} days.', { days: limits.trashDays })}
      </p>
      {task.can.delete && (
        <Button size="sm" icon={RotateCcw} onPress={() => restore([task])}>
          {t('Restore')}
        </Button>
      )}
    </div>
  );
}

function ParentLink({ parentId }: { parentId: number }): ReactNode {
  const { task: parent } = useTask(parentId);
  const { hrefOf } = useOpenTask();
  return (
    <Link to={hrefOf(parentId)} className="mb-1 block truncate rounded-sm py-0.5 text-[13px] text-muted hover:text-ink">
      {rich('Subtask of {title}', { title: <bdi className="font-medium">{parent?.title ?? t('another task')}</bdi> })}
    </Link>
  );
}

const tab =
  'cursor-pointer rounded-md px-2 text-[13px] leading-7 font-semibold text-muted data-hovered:text-ink data-selected:bg-hover data-selected:text-ink';

function Activity({ task }: { task: Task }): ReactNode {
  return (
    <Tabs className="border-t pt-3 outline-none">
      <TabList aria-label={t('Activity')} className="-ms-2 mb-3 flex gap-1">
        <Tab id="comments" className={tab}>
          {t('Comments')}
        </Tab>
        <Tab id="history" className={tab}>
          {t('History')}
        </Tab>
      </TabList>
      <TabPanel id="comments">
        <Comments task={task} />
      </TabPanel>
      <TabPanel id="history">
        <ChangeList taskId={task.id} spaceId={task.spaceId} />
      </TabPanel>
    </Tabs>
  );
}

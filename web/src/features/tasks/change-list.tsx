import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Action, HistoryEntry, Via } from '../../../../core/src/api/schemas/tasks.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import type { HistoryField } from '../../../../core/src/tasks/fields.ts';
import type { Priority, Status } from '../../../../core/src/tasks/values.ts';
import { type Dates, useDates } from '../../data/dates.ts';
import { useMe } from '../../data/me.ts';
import { spaceName, useMembers, useVisitedSpaceId } from '../../data/spaces.ts';
import { useCopy, useSync } from '../../data/sync/provider.tsx';
import { useChanges } from '../../data/tasks/history.ts';
import { useProjects } from '../../data/tasks/projects.ts';
import { useUndo } from '../../data/undo.tsx';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { rich, t } from '../../ui/i18n.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { useAction } from '../../ui/use-action.ts';
import { Timestamp } from '../common/timestamp.tsx';
import { formatMinutes, formatReminder, formatRepeat, unknownPerson } from './format.ts';
import { taskPath } from './paths.ts';
import { Avatar, priorities, statuses } from './task-options.tsx';

/** The changes to one task, or without a task to the whole space. */
export function ChangeList({ spaceId, taskId }: { spaceId: string; taskId?: number }): ReactNode {
  const visited = useVisitedSpaceId();
  const query = useChanges(spaceId, taskId);
  const named = [
    ...useMe().spaces.map((space) => ({ id: space.id, name: spaceName(space) })),
    ...(useProjects(visited) ?? []),
    ...(useMembers(spaceId) ?? []),
  ];
  const { copy } = useSync();
  const sections = useCopy(({ rows }) => rows.sections);
  const names: Names = {
    dates: useDates(),
    nameOf: (id) => named.find((thing) => thing.id === id)?.name,
    sectionName: (id) => sections.find((section) => section.id === id)?.name ?? t('a former section'),
    taskName(id) {
      const title = copy.task(Number(id))?.title;
      return title ? t('“{text}”', { text: title }) : t('task {id}', { id: Number(id) });
    },
  };

  return (
    <Loaded query={query}>
      {(entries) =>
        entries.length === 0 ? (
          <p className="text-muted">{t('Nothing has changed here yet.')}</p>
        ) : (
          <ol aria-label={t('Changes')} className="space-y-4 text-[13px]">
            {entries.map((entry) => (
              <Change key={entry.id} entry={entry} names={names} namesTask={!taskId} />
            ))}
          </ol>
        )
      }
    </Loaded>
  );
}

function Change({ entry, names, namesTask }: { entry: HistoryEntry; names: Names; namesTask?: boolean }): ReactNode {
  const { id, taskId, title, action, actor, via, at, text, isUndo, undone, canUndo } = entry;
  const undoing = useAction(useUndo().undo);
  const name = actor.name ?? t(unknownPerson);
  const formerDescription = entry.fields.find((field) => field.name === 'description')?.before;
  const task =
    namesTask && taskId ? (
      <Link to={taskPath(taskId)} className="link">
        <bdi>{title}</bdi>
      </Link>
    ) : (
      t('this task')
    );
  return (
    <li className="flex items-start gap-2">
      <Avatar name={name} />
      <div className="min-w-0 grow leading-5 wrap-anywhere">
        <p>
          {sentences[action]({
            person: <bdi className="font-medium">{name}</bdi>,
            thing: taskId ? task : <bdi className="font-medium">{text}</bdi>,
          })}
        </p>
        {[...describeFields(entry, names), ...(taskId && text ? [t('“{text}”', { text })] : [])].map((line) => (
          <p key={line} className="line-clamp-3 text-muted">
            {line}
          </p>
        ))}
        {Boolean(formerDescription) && (
          <details className="text-muted">
            <summary className="cursor-pointer rounded-sm py-0.5">{t('What it said before')}</summary>
            <p dir="auto" className="my-1 rounded-lg border bg-sunken px-2.5 py-1.5 whitespace-pre-wrap text-ink">
              {String(formerDescription)}
            </p>
          </details>
        )}
        <p className="text-xs/5 text-muted">
          <Timestamp value={at} /> · {isUndo ? t('by undoing a change') : t(viaLabels[via])}
        </p>
      </div>
      {undone && <Badge>{t('Undone')}</Badge>}
      {canUndo && (
        <Button
          size="sm"
          variant="ghost"
          icon={Undo2}
          isPending={undoing.isPending}
          onPress={() => undoing.run(id)}
          className="-me-2 -mt-1"
        >
          {t('Undo')}
        </Button>
      )}
    </li>
  );
}

/** Each is followed by the task's title or the name of a project or section. */
const sentences: Record<Action, (values: { person: ReactNode; thing: ReactNode }) => ReactNode> = {
  created: (values) => rich('{person} created {thing}', values),
  updated: (values) => rich('{person} edited {thing}', values),
  completed: (values) => rich('{person} completed {thing}', values),
  deleted: (values) => rich('{person} deleted {thing}', values),
  restored: (values) => rich('{person} restored {thing}', values),
  commentAdded: (values) => rich('{person} commented on {thing}', values),
  commentRemoved: (values) => rich('{person} deleted a comment on {thing}', values),
  attachmentAdded: (values) => rich('{person} attached a file to {thing}', values),
  attachmentRemoved: (values) => rich('{person} removed a file from {thing}', values),
  projectAdded: (values) => rich('{person} added the project {thing}', values),
  projectRenamed: (values) => rich('{person} renamed a project to {thing}', values),
  projectRemoved: (values) => rich('{person} deleted the project {thing}', values),
  projectArchived: (values) => rich('{person} archived the project {thing}', values),
  projectUnarchived: (values) => rich('{person} unarchived the project {thing}', values),
  skipped: (values) => rich('{person} skipped a date of {thing}', values),
  commentEdited: (values) => rich('{person} edited a comment on {thing}', values),
  sectionAdded: (values) => rich('{person} added the section {thing}', values),
  sectionRenamed: (values) => rich('{person} renamed a section to {thing}', values),
  sectionRemoved: (values) => rich('{person} deleted the section {thing}', values),
};

const viaLabels: Record<Via, Message> = {
  hand: msg('by hand'),
  agent: msg('through the assistant'),
  mcp: msg('through MCP'),
  key: msg('with an API key'),
  import: msg('by import'),
};

interface Names {
  dates: Dates;
  /** A person, project or space by its id. */
  nameOf(id: unknown): string | undefined;
  sectionName(id: unknown): string;
  taskName(id: unknown): string;
}

function formatDate(date: unknown, { dates }: Names): string {
  return `${dates.shortDate(dates.dayOf(String(date)))} ${dates.formatTime(String(date))}`.trim();
}

const fields: Record<
  Exclude<HistoryField, 'description'>,
  [label: Message, format: (value: unknown, names: Names) => string]
> = {
  title: [msg('Title'), String],
  status: [msg('Status'), (status) => statuses[status as Status].label],
  priority: [msg('Priority'), (priority) => priorities[priority as Priority].label],
  start: [msg('Start'), formatDate],
  due: [msg('Due'), formatDate],
  estimate: [msg('Estimate'), (minutes) => formatMinutes(Number(minutes))],
  repeat: [msg('Repeat'), (rule) => formatRepeat(String(rule))],
  repeatAfterCompletion: [msg('Counts from'), (isOn) => (isOn ? t('completion') : t('the due date'))],
  remindBefore: [msg('Reminder'), (minutes) => formatReminder(Number(minutes))],
  labels: [msg('Labels'), (labels) => (labels as string[]).join(', ')],
  spaceId: [msg('Space'), (id, { nameOf }) => nameOf(id) ?? t('another space')],
  projectId: [msg('Project'), (id, { nameOf }) => nameOf(id) ?? t('a former project')],
  assigneeId: [msg('Assignee'), (id, { nameOf }) => nameOf(id) ?? t('a former member')],
  sectionId: [msg('Section'), (id, { sectionName }) => sectionName(id)],
  parentId: [msg('Parent'), (id, { taskName }) => taskName(id)],
  blockedBy: [msg('Waits for'), (ids, { taskName }) => (ids as number[]).map(taskName).join(', ')],
};

/** A line for each field that changed, such as "Priority: Medium → High". */
function describeFields({ action, fields: changed }: HistoryEntry, names: Names): string[] {
  return changed.flatMap(({ name, before, after }) => {
    if (name === 'description') return t('Changed the description');
    const field = fields[name as keyof typeof fields];
    if (!field || (name === 'status' && action === 'completed')) return [];
    const [label, format] = field;
    const [from, to] = [before, after].map((value) => (value !== null && format(value, names)) || t('none'));
    return t('{label}: {from} → {to}', { label, from: String(from), to: String(to) });
  });
}

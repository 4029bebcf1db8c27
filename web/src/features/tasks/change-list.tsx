import { Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Action, HistoryEntry, Via } from '../../../../core/src/api/schemas/tasks.ts';
import type { HistoryField } from '../../../../core/src/tasks/fields.ts';
import type { Status } from '../../../../core/src/tasks/values.ts';
import { type Dates, useDates } from '../../data/dates.ts';
import { useMe } from '../../data/me.ts';
import { useMembers, useVisitedSpaceId } from '../../data/spaces.ts';
import { useCopy, useSync } from '../../data/sync/provider.tsx';
import { useChanges } from '../../data/tasks/history.ts';
import { useProjects } from '../../data/tasks/projects.ts';
import { useUndo } from '../../data/undo.tsx';
import { Badge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Loaded } from '../../ui/loaded.tsx';
import { useAction } from '../../ui/use-action.ts';
import { Timestamp } from '../common/timestamp.tsx';
import { formatMinutes, formatReminder, formatRepeat, unknownPerson } from './format.ts';
import { taskPath } from './paths.ts';
import { Avatar, statuses } from './task-options.tsx';

/** The changes to one task, or without a task to the whole space. */
export function ChangeList({ spaceId, taskId }: { spaceId: string; taskId?: number }): ReactNode {
  const visited = useVisitedSpaceId();
  const query = useChanges(spaceId, taskId);
  const named = [...useMe().spaces, ...(useProjects(visited) ?? []), ...(useMembers(spaceId) ?? [])];
  const { copy } = useSync();
  const sections = useCopy(({ rows }) => rows.sections);
  const names: Names = {
    dates: useDates(),
    nameOf: (id) => named.find((thing) => thing.id === id)?.name,
    sectionName: (id) => sections.find((section) => section.id === id)?.name ?? 'a former section',
    taskName(id) {
      const title = copy.task(Number(id))?.title;
      return title ? `“${title}”` : `task ${id}`;
    },
  };

  return (
    <Loaded query={query}>
      {(entries) =>
        entries.length === 0 ? (
          <p className="text-muted">Nothing has changed here yet.</p>
        ) : (
          <ol aria-label="Changes" className="space-y-4 text-[13px]">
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
  const name = actor.name ?? unknownPerson;
  const formerDescription = entry.fields.find((field) => field.name === 'description')?.before;
  const task =
    namesTask && taskId ? (
      <Link to={taskPath(taskId)} className="link">
        <bdi>{title}</bdi>
      </Link>
    ) : (
      'this task'
    );
  return (
    <li className="flex items-start gap-2">
      <Avatar name={name} />
      <div className="min-w-0 grow leading-5 wrap-anywhere">
        <p>
          <bdi className="font-medium">{name}</bdi> {actionVerbs[action]}{' '}
          {taskId ? task : <bdi className="font-medium">{text}</bdi>}
        </p>
        {[...describeFields(entry, names), ...(taskId && text ? [`“${text}”`] : [])].map((line) => (
          <p key={line} className="line-clamp-3 text-muted">
            {line}
          </p>
        ))}
        {Boolean(formerDescription) && (
          <details className="text-muted">
            <summary className="cursor-pointer rounded-sm py-0.5">What it said before</summary>
            <p dir="auto" className="my-1 rounded-lg border bg-sunken px-2.5 py-1.5 whitespace-pre-wrap text-ink">
              {String(formerDescription)}
            </p>
          </details>
        )}
        <p className="text-xs/5 text-muted">
          <Timestamp value={at} /> · {isUndo ? 'by undoing a change' : viaLabels[via]}
        </p>
      </div>
      {undone && <Badge>Undone</Badge>}
      {canUndo && (
        <Button
          size="sm"
          variant="ghost"
          icon={Undo2}
          isPending={undoing.isPending}
          onPress={() => undoing.run(id)}
          className="-me-2 -mt-1"
        >
          Undo
        </Button>
      )}
    </li>
  );
}

/** Each is followed by the task's title or the name of a project or section. */
const actionVerbs: Record<Action, string> = {
  created: 'created',
  updated: 'edited',
  completed: 'completed',
  deleted: 'deleted',
  restored: 'restored',
  commentAdded: 'commented on',
  commentRemoved: 'deleted a comment on',
  attachmentAdded: 'attached a file to',
  attachmentRemoved: 'removed a file from',
  projectAdded: 'added the project',
  projectRenamed: 'renamed a project to',
  projectRemoved: 'deleted the project',
  projectArchived: 'archived the project',
  projectUnarchived: 'unarchived the project',
  skipped: 'skipped a date of',
  commentEdited: 'edited a comment on',
  sectionAdded: 'added the section',
  sectionRenamed: 'renamed a section to',
  sectionRemoved: 'deleted the section',
};

const viaLabels: Record<Via, string> = {
  hand: 'by hand',
  agent: 'through the assistant',
  mcp: 'through MCP',
  key: 'with an API key',
  import: 'by import',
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
  [label: string, format: (value: unknown, names: Names) => string]
> = {
  title: ['Title', String],
  status: ['Status', (status) => statuses[status as Status].label],
  priority: ['Priority', String],
  start: ['Start', formatDate],
  due: ['Due', formatDate],
  estimate: ['Estimate', (minutes) => formatMinutes(Number(minutes))],
  repeat: ['Repeat', (rule) => formatRepeat(String(rule))],
  repeatAfterCompletion: ['Counts from', (isOn) => (isOn ? 'completion' : 'the due date')],
  remindBefore: ['Reminder', (minutes) => formatReminder(Number(minutes))],
  labels: ['Labels', (labels) => (labels as string[]).join(', ')],
  spaceId: ['Space', (id, { nameOf }) => nameOf(id) ?? 'another space'],
  projectId: ['Project', (id, { nameOf }) => nameOf(id) ?? 'a former project'],
  assigneeId: ['Assignee', (id, { nameOf }) => nameOf(id) ?? 'a former member'],
  sectionId: ['Section', (id, { sectionName }) => sectionName(id)],
  parentId: ['Parent', (id, { taskName }) => taskName(id)],
  blockedBy: ['Waits for', (ids, { taskName }) => (ids as number[]).map(taskName).join(', ')],
};

/** A line for each field that changed, such as "Priority: Medium → High". */
function describeFields({ action, fields: changed }: HistoryEntry, names: Names): string[] {
  return changed.flatMap(({ name, before, after }) => {
    if (name === 'description') return 'Changed the description';
    const field = fields[name as keyof typeof fields];
    if (!field || (name === 'status' && action === 'completed')) return [];
    const [label, format] = field;
    const [from, to] = [before, after].map((value) => (value !== null && format(value, names)) || 'none');
    return `${label}: ${from} → ${to}`;
  });
}

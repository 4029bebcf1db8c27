import type { Action, HistoryEntry, Via } from '../../../../core/src/api/schemas/tasks.ts';
import type { HistoryField } from '../../../../core/src/tasks/fields.ts';
import type { Status } from '../../../../core/src/tasks/values.ts';
import type { Dates } from '../dates.ts';
import { statuses } from '../looks.tsx';
import { nameReminder, nameRepeat } from '../wording.ts';

/** Each is followed by the thing that it was done to. */
export const deeds: Record<Action, string> = {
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
};

export const routes: Record<Via, string> = {
  hand: 'by hand',
  agent: 'through the assistant',
  mcp: 'through MCP',
  key: 'with an API key',
  import: 'by import',
};

export interface Names {
  dates: Dates;
  /** A person, project or space by its id. */
  nameOf(id: unknown): string | undefined;
}

const fields: Record<
  Exclude<HistoryField, 'description'>,
  [label: string, spell: (value: unknown, names: Names) => string]
> = {
  title: ['Title', String],
  status: ['Status', (status) => statuses[status as Status].label],
  priority: ['Priority', String],
  due: [
    'Due',
    (due, { dates }) => `${dates.shortDate(dates.dayOf(String(due)))} ${dates.nameTime(String(due))}`.trim(),
  ],
  repeat: ['Repeat', (rule) => nameRepeat(String(rule))],
  repeatAfterCompletion: ['Counts from', (isOn) => (isOn ? 'completion' : 'the due date')],
  remindBefore: ['Reminder', (minutes) => nameReminder(Number(minutes))],
  labels: ['Labels', (labels) => (labels as string[]).join(', ')],
  spaceId: ['Space', (id, { nameOf }) => nameOf(id) ?? 'another space'],
  projectId: ['Project', (id, { nameOf }) => nameOf(id) ?? 'a former project'],
  assigneeId: ['Assignee', (id, { nameOf }) => nameOf(id) ?? 'a former member'],
  parentId: ['Parent', (id) => `task ${id}`],
};

/** A line for each field that changed, such as "Priority: Medium → High". */
export function describeFields({ action, fields: changed }: HistoryEntry, names: Names): string[] {
  return changed.flatMap(({ name, before, after }) => {
    if (name === 'description') return 'Changed the description';
    const field = fields[name as keyof typeof fields];
    if (!field || (name === 'status' && action === 'completed')) return [];
    const [label, spell] = field;
    const [from, to] = [before, after].map((value) => (value !== null && spell(value, names)) || 'none');
    return `${label}: ${from} → ${to}`;
  });
}

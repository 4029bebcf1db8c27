import { type FetchQueryOptions, keepPreviousData, useQuery, useQueryClient } from '@tanstack/react-query';
import { useRef } from 'react';
import type { QuickAdd, TextRange } from '../../../../core/src/api/schemas/quick-add.ts';
import type { NewTask, Project, TaskPatch } from '../../../../core/src/api/schemas/tasks.ts';
import type { Loadable } from '../../ui/loaded.tsx';
import type { Api } from '../api/client.ts';
import { tasksKey, useApi, useInvalidate } from '../api/queries.ts';
import { useDates } from '../dates.ts';
import { useUndo } from '../undo.tsx';
import { useProjects } from './projects.ts';

export interface QuickAddInput {
  text: string;
  /** The space in which assignees are looked up. */
  spaceId?: string;
  /** Ranges that the person chose to keep as plain text in the title. */
  ignore?: TextRange[];
}

export interface ParseResult extends QuickAdd {
  /** The text that was parsed. The input may have changed since. */
  text: string;
}

function parseQuery(api: Api, line: QuickAddInput): FetchQueryOptions<ParseResult> {
  return {
    queryKey: ['parse', line],
    queryFn: async () => ({ ...(await api.call('POST /api/tasks/parse', { body: line })), text: line.text }),
    gcTime: 0,
  };
}

/** Parses a line as it is typed. With `keepsPrevious`, the last result stays until the next one arrives. */
export function useParsed(line: QuickAddInput, { keepsPrevious = false } = {}): Loadable<ParseResult> {
  const placeholderData = keepsPrevious ? keepPreviousData : undefined;
  return useQuery({ ...parseQuery(useApi(), line), enabled: line.text.trim() !== '', placeholderData });
}

export function useParse(): (line: QuickAddInput) => Promise<ParseResult> {
  const api = useApi();
  const queryClient = useQueryClient();
  return (line) => queryClient.fetchQuery(parseQuery(api, line));
}

/** Finds a project by name, preferring the preset's space. A subtask cannot leave that space. */
export function findProject(
  projects: readonly Project[],
  name: string | null,
  { spaceId, parentId }: TaskPatch,
): Project | undefined {
  const named = projects.filter((project) => project.name.toLowerCase() === name?.toLowerCase());
  return named.find((project) => project.spaceId === spaceId) ?? (parentId ? undefined : named[0]);
}

/** Parses a line and creates its task. Parsed fields override the preset. */
export function useAddTask(): (line: QuickAddInput, preset: TaskPatch) => Promise<void> {
  const api = useApi();
  const parse = useParse();
  const refetchTasks = useInvalidate(tasksKey);
  const { offerUndo } = useUndo();
  const dates = useDates();
  const projects = useProjects() ?? [];
  const unconfirmed = useRef(new Map<string, string>());

  async function locationFor({ project: name }: QuickAdd, preset: TaskPatch): Promise<TaskPatch> {
    if (!name) return {};
    const body = { name, spaceId: preset.spaceId };
    const project = findProject(projects, name, preset) ?? (await api.call('POST /api/projects', { body }));
    return { spaceId: project.spaceId, projectId: project.id };
  }

  async function assigneeFor({ assignee }: QuickAdd, { spaceId }: QuickAddInput): Promise<TaskPatch> {
    if (!assignee || !spaceId) return {};
    const { members } = await api.call('GET /api/spaces/{id}/members', { params: { id: spaceId } });
    return { assigneeId: members.find(({ name }) => name === assignee)?.id };
  }

  async function draftFrom(line: QuickAddInput, preset: TaskPatch): Promise<NewTask> {
    const parsed = await parse(line);
    const { title, due, repeat, repeatAfterCompletion, priority, labels, spans } = parsed;
    if (!title) throw new Error('The task needs a title too.');
    return {
      ...preset,
      title,
      ...(due && { due, repeat, repeatAfterCompletion }),
      ...(spans.some(({ field }) => field === 'priority') && { priority }),
      labels: [...(preset.labels ?? []), ...labels],
      ...(await assigneeFor(parsed, line)),
      ...(await locationFor(parsed, preset)),
    };
  }

  return async (line, preset) => {
    try {
      const body = await draftFrom(line, preset);
      // A retry reuses its idempotency key, so that a lost response cannot add the task twice.
      const attempt = JSON.stringify(body);
      const key = unconfirmed.current.get(attempt) ?? crypto.randomUUID();
      unconfirmed.current.set(attempt, key);
      const { data, changeId } = await api.write('POST /api/tasks', { body, headers: { 'idempotency-key': key } });
      unconfirmed.current.delete(attempt);
      offerUndo(`Added “${data.title}”${data.due ? ` · ${dates.describe(data.due)}` : ''}`, changeId);
    } finally {
      refetchTasks();
    }
  };
}

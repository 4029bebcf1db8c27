import { useQueryClient } from '@tanstack/react-query';
import { useRef } from 'react';
import type { QuickAdd } from '../../../../core/src/api/schemas/quick-add.ts';
import type { NewTask, Project, Task, TaskPatch } from '../../../../core/src/api/schemas/tasks.ts';
import { tasksKey } from '../../api/query-client.ts';
import { useUndo } from '../../api/undo.tsx';
import { useApi } from '../../api/use-api.ts';
import { type Member, useProjects } from '../data/queries.ts';
import { useDates } from '../dates.ts';
import { type Line, readingOf } from './reading.ts';

/** The project of this name in the preset's space, or failing that in any other that the task is free to go to. */
export function findProject(
  projects: readonly Project[],
  name: string | null,
  { spaceId, parentId }: TaskPatch,
): Project | undefined {
  const named = projects.filter((project) => project.name.toLowerCase() === name?.toLowerCase());
  return named.find((project) => project.spaceId === spaceId) ?? (parentId ? undefined : named[0]);
}

/** Adds the task that a line describes. What the line says wins over the preset. */
export function useAddTask(): (line: Line, preset: TaskPatch) => Promise<void> {
  const api = useApi();
  const queryClient = useQueryClient();
  const { offerUndo } = useUndo();
  const dates = useDates();
  const projects = useProjects() ?? [];
  const unconfirmed = useRef(new Map<string, string>());

  async function placeFor({ project: name }: QuickAdd, preset: TaskPatch): Promise<TaskPatch> {
    if (!name) return {};
    const body = { name, spaceId: preset.spaceId };
    const project =
      findProject(projects, name, preset) ?? (await api.write<Project>('POST', '/api/projects', { body })).data;
    return { spaceId: project.spaceId, projectId: project.id };
  }

  async function assigneeFor({ assignee }: QuickAdd, { spaceId }: Line): Promise<TaskPatch> {
    if (!assignee) return {};
    const { members } = await api.get<{ members: Member[] }>(`/api/spaces/${spaceId}/members`);
    return { assigneeId: members.find(({ name }) => name === assignee)?.id };
  }

  async function draftFrom(line: Line, preset: TaskPatch): Promise<NewTask> {
    const reading = await queryClient.fetchQuery(readingOf(api, line));
    const { title, due, repeat, repeatAfterCompletion, priority, labels, spans } = reading;
    if (!title) throw new Error('The task needs a title too.');
    return {
      ...preset,
      title,
      ...(due && { due, repeat, repeatAfterCompletion }),
      ...(spans.some(({ field }) => field === 'priority') && { priority }),
      labels: [...(preset.labels ?? []), ...labels],
      ...(await assigneeFor(reading, line)),
      ...(await placeFor(reading, preset)),
    };
  }

  return async (line, preset) => {
    try {
      const body = await draftFrom(line, preset);
      // Trying again after an answer was lost must not add the task twice.
      const attempt = JSON.stringify(body);
      const key = unconfirmed.current.get(attempt) ?? crypto.randomUUID();
      unconfirmed.current.set(attempt, key);
      const { data, changeId } = await api.write<Task>('POST', '/api/tasks', {
        body,
        headers: { 'Idempotency-Key': key },
      });
      unconfirmed.current.delete(attempt);
      offerUndo(`Added “${data.title}”${data.due ? ` · ${dates.describe(data.due)}` : ''}`, changeId);
    } finally {
      queryClient.invalidateQueries({ queryKey: tasksKey });
    }
  };
}

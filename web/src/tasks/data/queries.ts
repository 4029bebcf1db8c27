import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import type { Label, Project, SavedFilter } from '../../../../core/src/api/schemas/tasks.ts';
import type { RequestOptions } from '../../api/client.ts';
import { tasksKey } from '../../api/query-client.ts';
import { useApi } from '../../api/use-api.ts';

export interface Member {
  id: string;
  name: string;
}

/** Reads something that any change to tasks may make stale. Without a path it waits. */
export function useTaskData<Data>(path: string | undefined, query?: RequestOptions['query']): UseQueryResult<Data> {
  const api = useApi();
  return useQuery({
    queryKey: [...tasksKey, path, query ?? {}],
    enabled: path !== undefined,
    queryFn: () => api.get<Data>(path ?? '', { query }),
  });
}

/** Those of all the person's own spaces, unless one that they are visiting is named. */
export function useProjects(visitedSpaceId?: string): Project[] | undefined {
  return useTaskData<{ projects: Project[] }>('/api/projects', { spaceId: visitedSpaceId }).data?.projects;
}

export function useLabels(visitedSpaceId?: string): Label[] | undefined {
  return useTaskData<{ labels: Label[] }>('/api/labels', { spaceId: visitedSpaceId }).data?.labels;
}

export function useSavedFilters(): SavedFilter[] | undefined {
  return useTaskData<{ filters: SavedFilter[] }>('/api/filters').data?.filters;
}

/** Members come from Keycloak, so a change to a task is no reason to ask again. */
export function useMembers(spaceId: string | undefined): Member[] | undefined {
  const api = useApi();
  return useQuery({
    queryKey: ['members', spaceId],
    enabled: spaceId !== undefined,
    queryFn: () => api.get<{ members: Member[] }>(`/api/spaces/${spaceId}/members`),
  }).data?.members;
}

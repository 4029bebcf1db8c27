import { type FetchQueryOptions, useQuery, useQueryClient } from '@tanstack/react-query';
import { useEffect, useMemo } from 'react';
import { useMatch } from 'react-router';
import type { Me, OrganizationList } from '../../../core/src/api/schemas/account.ts';
import type { Member } from '../../../core/src/api/schemas/tasks.ts';
import { t } from '../ui/i18n.ts';
import type { Api } from './api/client.ts';
import { useApi, useEndpoint } from './api/queries.ts';
import { useMe } from './me.ts';
import type { LocalCopy } from './sync/local-copy.ts';
import { useCopy, useIsOnline, useSync } from './sync/provider.tsx';

/** The id of the space on screen, if the person is not a member. Support staff must send it with each request. */
export function useVisitedSpaceId(): string | undefined {
  const { spaces } = useMe();
  const id = useMatch('/spaces/:id')?.params.id;
  return spaces.some((space) => space.id === id) ? undefined : id;
}

export function useOrganizations(enabled = true): OrganizationList['organizations'] | undefined {
  return useEndpoint(['organizations'], 'GET /api/organizations', {}, { enabled }).data?.organizations;
}

/** Members come from Keycloak, not from the change feed. The local copy keeps the last answer, for working offline. */
export function useMembers(id: string | undefined): Member[] | undefined {
  const api = useApi();
  const { copy } = useSync();
  const { spaces } = useMe();
  const stored = useCopy(({ members }) => members[id ?? '']);
  const { data } = useQuery({ ...membersQuery(api, copy, spaces, id ?? ''), enabled: id !== undefined });
  return data ?? stored;
}

/** The person, the members of their teams, and those of a space that they are visiting. */
export function usePeople(): Pick<Member, 'id' | 'name'>[] {
  const me = useMe();
  const teams = useCopy(({ members }) => members);
  const visited = useMembers(useVisitedSpaceId());
  return useMemo(() => [me, ...Object.values(teams).flat(), ...(visited ?? [])], [me, teams, visited]);
}

/** Fetches the members of each team that the copy has none for, so that tasks can be assigned offline. */
export function usePrefetchMembers(): void {
  const api = useApi();
  const queryClient = useQueryClient();
  const { copy } = useSync();
  const { spaces } = useMe();
  const isOnline = useIsOnline();
  // One at a time, and after the tasks, so as not to take up the browser's connections.
  const next = useCopy(({ isComplete, members }) =>
    isComplete ? spaces.find(({ id, kind }) => kind === 'organization' && !members[id])?.id : undefined,
  );
  useEffect(() => {
    if (!next || !isOnline) return;
    // Under its own key, so that a screen still asks for the members as they are by then.
    void queryClient.prefetchQuery({
      ...membersQuery(api, copy, spaces, next),
      queryKey: ['prefetch', next],
      gcTime: 0,
    });
  }, [api, queryClient, copy, spaces, next, isOnline]);
}

export function membersQuery(api: Api, copy: LocalCopy, spaces: Me['spaces'], id: string): FetchQueryOptions<Member[]> {
  return {
    queryKey: ['members', id],
    async queryFn() {
      const { members } = await api.call('GET /api/spaces/{id}/members', { params: { id } });
      if (spaces.some((space) => space.id === id)) copy.rememberMembers(id, members);
      return members;
    },
  };
}

export function spaceName({ kind, name }: Pick<Me['spaces'][number], 'kind' | 'name'>): string {
  return kind === 'personal' ? t('space|Personal') : name;
}

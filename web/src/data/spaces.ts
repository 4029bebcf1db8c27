import { type FetchQueryOptions, useQuery } from '@tanstack/react-query';
import { useMatch } from 'react-router';
import type { Me, OrganizationList } from '../../../core/src/api/schemas/account.ts';
import type { Member } from '../../../core/src/api/schemas/tasks.ts';
import type { Api } from './api/client.ts';
import { useApi, useEndpoint } from './api/queries.ts';
import { useMe } from './me.ts';
import type { LocalCopy } from './sync/local-copy.ts';
import { useCopy, useSync } from './sync/provider.tsx';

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

import { useMatch } from 'react-router';
import type { OrganizationList } from '../../../core/src/api/schemas/account.ts';
import type { Member } from '../../../core/src/api/schemas/tasks.ts';
import { useEndpoint } from './api/queries.ts';
import { useMe } from './me.ts';

/** The id of the space on screen, if the person is not a member. Support staff must send it with each request. */
export function useVisitedSpaceId(): string | undefined {
  const { spaces } = useMe();
  const id = useMatch('/spaces/:id')?.params.id;
  return spaces.some((space) => space.id === id) ? undefined : id;
}

export function useOrganizations(enabled = true): OrganizationList['organizations'] | undefined {
  return useEndpoint(['organizations'], 'GET /api/organizations', {}, { enabled }).data?.organizations;
}

/** Not under `tasksKey`: members come from Keycloak, and no change to a task affects them. */
export function useMembers(id: string | undefined): Member[] | undefined {
  return useEndpoint(['members'], 'GET /api/spaces/{id}/members', id ? { params: { id } } : null).data?.members;
}

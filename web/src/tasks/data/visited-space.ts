import { useQuery } from '@tanstack/react-query';
import { useMatch } from 'react-router';
import type { OrganizationList } from '../../../../core/src/api/schemas/account.ts';
import { useMe } from '../../api/me.ts';
import { useApi } from '../../api/use-api.ts';

/** The space on screen, if it is not one of the person's own. Support staff must name it in every request. */
export function useVisitedSpaceId(): string | undefined {
  const { spaces } = useMe();
  const id = useMatch('/spaces/:id')?.params.id;
  return spaces.some((space) => space.id === id) ? undefined : id;
}

/** The organizations that the server lets this person open. */
export function useOrganizations(enabled = true): OrganizationList['organizations'] | undefined {
  const api = useApi();
  const queryFn = (): Promise<OrganizationList> => api.get('/api/organizations');
  return useQuery({ queryKey: ['organizations'], enabled, queryFn }).data?.organizations;
}

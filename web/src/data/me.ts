import { type UseQueryResult, useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import { createContext } from 'react';
import type { Right } from '../../../core/src/api/rights.ts';
import type { Me, Preferences } from '../../../core/src/api/schemas/account.ts';
import { setLocale, t } from '../ui/i18n.ts';
import { useToast } from '../ui/toast.tsx';
import { useProvided } from '../ui/use-provided.ts';
import type { Api } from './api/client.ts';
import { useApi } from './api/queries.ts';
import { isTransient } from './errors.ts';

const retryMs = 5000;

export const meKey = ['me'] as const;

export const MeContext = createContext<Me | null>(null);

/** The signed-in person, loaded before any screen renders. */
export function useMe(): Me {
  return useProvided(MeContext);
}

export function useCan(right: Right): boolean {
  return useMe().scopes.includes(right);
}

/** Loads the signed-in person. At their first visit, it saves the browser's zone and locale as theirs. */
async function loadMe(api: Api): Promise<Me> {
  const me = await api.call('GET /api/me');
  const { timeZone, locale } = me.hasChosen;
  if ((timeZone && locale) || me.scopes.length === 0) return me;
  const body: Preferences = {
    timeZone: timeZone ? undefined : Intl.DateTimeFormat().resolvedOptions().timeZone,
    locale: locale ? undefined : navigator.language,
  };
  // An unsupported zone or locale must not block sign-in.
  return api.call('PATCH /api/me', { body }).catch(() => me);
}

/** Gives `stored` until the server has answered, which `dataUpdatedAt` tells. */
export function useMeQuery(stored: Me | undefined): UseQueryResult<Me> {
  const api = useApi();
  return useQuery({
    queryKey: meKey,
    queryFn: () => loadMe(api),
    initialData: stored,
    initialDataUpdatedAt: 0,
    refetchInterval: ({ state: { error } }) => (error && isTransient(error) ? retryMs : false),
  });
}

/** The person's zone and locale, including a change that is still being saved. */
export function usePreferences(): [Required<Preferences>, (change: Preferences) => void] {
  const api = useApi();
  const toast = useToast();
  const queryClient = useQueryClient();
  const save = useMutation({
    mutationFn: (body: Preferences) => api.call('PATCH /api/me', { body }),
    async onSuccess(me) {
      queryClient.setQueryData(meKey, me);
      // The server words some of its answers too.
      queryClient.invalidateQueries();
      await setLocale(me.locale);
      toast.show(t('Saved'));
    },
    onError: toast.error,
  });
  return [{ ...useMe(), ...(save.isPending && save.variables) }, save.mutate];
}

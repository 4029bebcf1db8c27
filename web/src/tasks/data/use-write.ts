import { useQueryClient } from '@tanstack/react-query';
import type { Api, Written } from '../../api/client.ts';
import { tasksKey } from '../../api/query-client.ts';
import { useUndo } from '../../api/undo.tsx';
import { useApi } from '../../api/use-api.ts';

type Write = <Data = void>(done: string, ...request: Parameters<Api['write']>) => Promise<Data>;

/** Writes, says so with an offer to undo, and resolves once the screen has caught up. Failure is the caller's to show. */
export function useWrite(): Write {
  const api = useApi();
  const queryClient = useQueryClient();
  const { offerUndo } = useUndo();
  return async <Data>(done: string, ...request: Parameters<Api['write']>): Promise<Data> => {
    const { data, changeId }: Written<Data> = await api.write<Data>(...request);
    offerUndo(done, changeId);
    await queryClient.invalidateQueries({ queryKey: tasksKey });
    return data;
  };
}

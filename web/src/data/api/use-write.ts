import type { EndpointName } from '../../../../core/src/api/endpoints/all.ts';
import { useUndo } from '../undo.tsx';
import type { RequestOf, ResponseOf } from './client.ts';
import { tasksKey, useApi, useInvalidate } from './queries.ts';

type Write = <Name extends EndpointName>(
  message: string,
  name: Name,
  request: RequestOf<Name>,
) => Promise<ResponseOf<Name>>;

/** Writes, shows the message with an Undo button, and resolves once tasks are refetched. The caller shows failures. */
export function useWrite(): Write {
  const api = useApi();
  const refetchTasks = useInvalidate(tasksKey);
  const { offerUndo } = useUndo();
  return async (message, name, request) => {
    const { data, changeId } = await api.write(name, request);
    offerUndo(message, changeId);
    await refetchTasks();
    return data;
  };
}

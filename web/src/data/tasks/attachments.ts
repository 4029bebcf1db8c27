import { useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import type { EndpointName } from '../../../../core/src/api/endpoints/all.ts';
import type { Attachment } from '../../../../core/src/api/schemas/tasks.ts';
import { isTemporaryId } from '../../../../core/src/sync/changes.ts';
import { t } from '../../ui/i18n.ts';
import type { RequestOf, ResponseOf } from '../api/client.ts';
import { download } from '../api/download.ts';
import { tasksKey, useApi, useEndpoint } from '../api/queries.ts';
import { useRefetchTasks } from '../live-updates.ts';
import { useVisitedSpaceId } from '../spaces.ts';
import { useSync } from '../sync/provider.tsx';
import { useUndo } from '../undo.tsx';

const renewalMs = 60_000;

type OnlineWrite = <Name extends EndpointName>(
  message: string,
  name: Name,
  request: RequestOf<Name>,
) => Promise<ResponseOf<Name>>;

/** Files are not in the local copy, so these writes wait for the server. The caller shows a failure. */
function useWrite(): OnlineWrite {
  const api = useApi();
  const refetchTasks = useRefetchTasks();
  const { offerUndo } = useUndo();
  return async (message, name, request) => {
    const { data, changeId } = await api.write(name, request);
    offerUndo(message, changeId);
    await refetchTasks();
    return data;
  };
}

export function useAttachments(taskId: number): Attachment[] | undefined {
  const query = { spaceId: useVisitedSpaceId() };
  const request = isTemporaryId(taskId) ? null : { params: { id: taskId }, query };
  return useEndpoint([...tasksKey, taskId], 'GET /api/tasks/{id}/attachments', request).data?.attachments;
}

export function useAddAttachment(): (taskId: number, file: File) => Promise<Attachment> {
  const write = useWrite();
  const { copy } = useSync();
  return async (taskId, file) => {
    const id = copy.realId(taskId);
    if (isTemporaryId(id)) throw new Error(t('A file can be attached once the task has reached the server.'));
    return write(t('Attached {name}', { name: file.name }), 'POST /api/tasks/{id}/attachments', {
      params: { id },
      query: { filename: file.name },
      body: file,
    });
  };
}

export function useDeleteAttachment(): (attachment: Attachment) => Promise<void> {
  const write = useWrite();
  return ({ id, taskId }) =>
    write(t('File removed'), 'DELETE /api/tasks/{id}/attachments/{attachmentId}', {
      params: { id: taskId, attachmentId: id },
    });
}

function useContent({ id }: Attachment): { url: URL; fetchContent(): Promise<Response> } {
  const api = useApi();
  const request = { params: { id }, query: { spaceId: useVisitedSpaceId() } };
  const endpoint = 'GET /api/attachments/{id}';
  return { url: api.url(endpoint, request), fetchContent: () => api.request(endpoint, request) };
}

export function useDownloadAttachment(attachment: Attachment): () => Promise<void> {
  const { fetchContent } = useContent(attachment);
  return async () => download(await fetchContent(), attachment.name);
}

/** A URL that the browser can load with the file cookie. There is none on another origin, where the cookie is third-party. */
export function useCookieUrl(attachment: Attachment): string | undefined {
  const api = useApi();
  const { url } = useContent(attachment);
  const { data: cookie } = useQuery({
    queryKey: ['file cookie'],
    enabled: url.origin === location.origin,
    queryFn: () => api.call('POST /api/file-cookie'),
    refetchInterval: renewalMs,
    gcTime: 0,
  });
  return cookie && url.href;
}

/** The `src` of an image: its cookie URL, or on another origin a blob fetched with the token. */
export function useImageUrl(image: Attachment): string | undefined {
  const { url, fetchContent } = useContent(image);
  const { data: content } = useQuery({
    queryKey: ['image', image.id],
    enabled: url.origin !== location.origin,
    queryFn: async () => (await fetchContent()).blob(),
    staleTime: Number.POSITIVE_INFINITY,
  });
  const [copy, setCopy] = useState<string>();
  useEffect(() => {
    if (!content) return;
    const address = URL.createObjectURL(content);
    setCopy(address);
    return () => URL.revokeObjectURL(address);
  }, [content]);
  return useCookieUrl(image) ?? copy;
}

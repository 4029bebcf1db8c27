import { useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import type { Attachment } from '../../../../core/src/api/schemas/tasks.ts';
import { download } from '../api/download.ts';
import { tasksKey, useApi, useEndpoint } from '../api/queries.ts';
import { useWrite } from '../api/use-write.ts';
import { useVisitedSpaceId } from '../spaces.ts';

const renewalMs = 60_000;

export function useAttachments(taskId: number): Attachment[] | undefined {
  const query = { spaceId: useVisitedSpaceId() };
  return useEndpoint(tasksKey, 'GET /api/tasks/{id}/attachments', { params: { id: taskId }, query }).data?.attachments;
}

export function useAddAttachment(): (taskId: number, file: File) => Promise<Attachment> {
  const write = useWrite();
  return (id, file) =>
    write(`Attached ${file.name}`, 'POST /api/tasks/{id}/attachments', {
      params: { id },
      query: { filename: file.name },
      body: file,
    });
}

export function useDeleteAttachment(): (attachment: Attachment) => Promise<void> {
  const write = useWrite();
  return ({ id, taskId }) =>
    write('File removed', 'DELETE /api/tasks/{id}/attachments/{attachmentId}', {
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

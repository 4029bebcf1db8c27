import { useState } from 'react';
import { limits } from '../../../../core/src/api/limits.ts';
import type { ChatFile } from '../../../../core/src/api/schemas/chat.ts';
import { t } from '../../ui/i18n.ts';
import { useApi } from '../api/queries.ts';
import type { ThreadId } from './threads.ts';

interface Upload {
  key: string;
  name: string;
  threadId: ThreadId;
  /** Set once it has arrived. */
  id?: string;
}

export interface MessageFiles {
  uploads: Upload[];
  /** Undefined while one is still on its way. */
  ready: ChatFile[] | undefined;
  add(files: Iterable<File>): void;
  remove(key: string): void;
  replace(files: readonly ChatFile[]): void;
}

/** The files of the message that is being written. Each is uploaded as soon as it is chosen. */
export function useMessageFiles(threadId: ThreadId, onError: (error: Error) => void): MessageFiles {
  const api = useApi();
  const [all, setAll] = useState<Upload[]>([]);
  const uploads = all.filter((upload) => upload.threadId === threadId);
  const arrived = uploads.flatMap(({ id, name }) => (id ? { id, name } : []));
  const remove = (key: string): void => setAll((list) => list.filter((upload) => upload.key !== key));

  async function upload(file: File): Promise<void> {
    const key = crypto.randomUUID();
    try {
      if (file.size > limits.attachmentBytes)
        throw new Error(t('{name} is over {size} MB.', { name: file.name, size: limits.attachmentBytes / 2 ** 20 }));
      setAll((list) => [...list, { key, name: file.name, threadId }]);
      const { id } = await api.call('POST /api/Chat/files', { query: { filename: file.name }, body: file });
      setAll((list) => list.map((each) => (each.key === key ? { ...each, id } : each)));
    } catch (error) {
      remove(key);
      onError(error as Error);
    }
  }

  return {
    uploads,
    ready: arrived.length === uploads.length ? arrived : undefined,
    add(files) {
      for (const file of files) upload(file);
    },
    remove,
    replace: (files) =>
      setAll((list) => [
        ...list.filter((each) => each.threadId !== threadId),
        ...files.map((file) => ({ ...file, key: file.id, threadId })),
      ]),
  };
}

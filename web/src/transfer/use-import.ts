import { type UseMutationResult, useMutation, useQueryClient } from '@tanstack/react-query';
import { useState } from 'react';
import { limits } from '../../../core/src/api/limits.ts';
import type { ImportEvent, ImportReport } from '../../../core/src/api/schemas/transfer.ts';
import { ApiError } from '../api/api-error.ts';
import { tasksKey } from '../api/query-client.ts';
import { useApi } from '../api/use-api.ts';
import { nameSize } from '../tasks/wording.ts';

export interface Source {
  file: File;
  spaceId: string;
}

export interface Progress {
  done: number;
  total: number;
}

interface Import {
  preview: UseMutationResult<ImportReport, Error, Source>;
  run: UseMutationResult<ImportReport, Error, Source>;
  /** Unknown until the server has read the file. */
  progress: Progress | undefined;
}

export function useImport(): Import {
  const api = useApi();
  const queryClient = useQueryClient();
  const [progress, setProgress] = useState<Progress>();

  const preview = useMutation({
    async mutationFn({ file, spaceId }: Source): Promise<ImportReport> {
      if (file.size > limits.importBytes)
        throw new Error(`A file to import may be at most ${nameSize(limits.importBytes)}.`);
      const query = { filename: file.name, spaceId, dryRun: true };
      return (await api.write<ImportReport>('POST', '/api/import', { query, body: file })).data;
    },
  });

  const run = useMutation({
    async mutationFn({ file, spaceId }: Source): Promise<ImportReport> {
      setProgress(undefined);
      const options = { query: { filename: file.name, spaceId }, body: file };
      for await (const event of api.events<ImportEvent>('POST', '/api/import/stream', options)) {
        if (event.type === 'report') return event.report;
        if (event.type === 'error') throw new ApiError(event.status, event.error);
        setProgress(event);
      }
      throw new Error('The connection broke before the import ended. Importing the file again makes no duplicates.');
    },
    onSettled: () => void queryClient.invalidateQueries({ queryKey: tasksKey }),
  });

  return { preview, run, progress };
}

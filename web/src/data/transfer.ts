import { useQueryClient } from '@tanstack/react-query';
import { limits } from '../../../core/src/api/limits.ts';
import type { CreatedFeed, FeedStatus } from '../../../core/src/api/schemas/account.ts';
import type { ExportFormat, ImportMapping, ImportQuery, ImportReport } from '../../../core/src/api/schemas/transfer.ts';
import { formatBytes } from '../ui/format.ts';
import { t } from '../ui/i18n.ts';
import type { Loadable } from '../ui/loaded.tsx';
import { download } from './api/download.ts';
import { useApi, useEndpoint } from './api/queries.ts';
import { clearDrafts } from './drafts.ts';
import { ApiError } from './errors.ts';
import { useRefetchTasks } from './live-updates.ts';
import { endPush } from './push.ts';
import { useSync } from './sync/provider.tsx';

export interface ImportSource {
  file: File;
  spaceId: string;
  /** What the person has changed in how a table is read. */
  mapping: ImportMapping;
}

export interface ImportStatus {
  done: number;
  total: number;
}

interface Importer {
  preview(source: ImportSource): Promise<ImportReport>;
  run(source: ImportSource, onProgress: (progress: ImportStatus) => void): Promise<ImportReport>;
}

function queryFor({ file, spaceId, mapping }: ImportSource): ImportQuery {
  return { filename: file.name, spaceId, mapping };
}

export function useImporter(): Importer {
  const api = useApi();
  const refetchTasks = useRefetchTasks();
  return {
    async preview(source) {
      if (source.file.size > limits.importBytes)
        throw new Error(t('A file to import may be at most {size}.', { size: formatBytes(limits.importBytes) }));
      return api.call('POST /api/import', { query: { ...queryFor(source), dryRun: true }, body: source.file });
    },
    async run(source, onProgress) {
      const request = { query: queryFor(source), body: source.file };
      try {
        for await (const event of api.events('POST /api/import/stream', request)) {
          if (event.type === 'report') return event.report;
          if (event.type === 'error') throw new ApiError(event.status, event.error);
          onProgress(event);
        }
      } finally {
        refetchTasks();
      }
      throw new Error(t('The connection broke before the import ended. Importing the file again makes no duplicates.'));
    },
  };
}

export function useExport(): (query: { format: ExportFormat; spaceId: string }) => Promise<void> {
  const api = useApi();
  return (query) => api.request('GET /api/export', { query }).then(download);
}

interface CalendarFeed {
  status: Loadable<FeedStatus>;
  /** The URL for calendars that send an API key as their password. */
  passwordUrl: string;
  /** Replaces the feed if there is one. */
  create(): Promise<CreatedFeed>;
  revoke(): Promise<undefined>;
}

export function useCalendarFeed(): CalendarFeed {
  const api = useApi();
  const status = useEndpoint(['feed'], 'GET /api/feed', {});
  return {
    status,
    passwordUrl: api.url('GET /api/calendar.ics').href,
    create: () => api.call('POST /api/feed').finally(status.refetch),
    revoke: () => api.call('DELETE /api/feed').finally(status.refetch),
  };
}

export function usePersonalData(): { download(): Promise<void>; erase(): Promise<void> } {
  const api = useApi();
  const queryClient = useQueryClient();
  const { startOver } = useSync();
  return {
    download: () => api.request('GET /api/me/data').then(download),
    async erase() {
      await startOver(() => api.call('DELETE /api/me/data'));
      clearDrafts();
      await endPush();
      queryClient.removeQueries({ type: 'inactive' });
      queryClient.invalidateQueries();
    },
  };
}

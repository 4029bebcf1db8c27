import type { Logger } from 'pino';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { SearchResults } from '../../../core/src/api/schemas/search.ts';
import type { Task } from '../../../core/src/api/schemas/tasks.ts';
import type { Settings } from '../config/settings.ts';
import type { Storage } from '../db/storage.ts';
import { type Feature, type Route, route } from '../http/route.ts';
import { createEmbedder, type Embedder } from '../inference/embedder.ts';
import { FileReader } from '../inference/file-reader.ts';
import { translatorFor } from '../lib/i18n.ts';
import type { SearchDeps } from './deps.ts';
import { eraseSpace } from './index/follow.ts';
import { createWorkers } from './index/indexer.ts';
import { indexedFiles } from './index/status.ts';
import { adoptIndex, versionOf } from './index/version.ts';
import { type FilePassage, findFilePassages } from './query/file-passages.ts';
import { type SearchRequest, search } from './query/search.ts';
import { findSimilar } from './query/similar.ts';
import type { SearchTables } from './tables.ts';

export interface SearchService {
  find(principal: Principal, request: SearchRequest): Promise<SearchResults>;
  /** Open tasks that may be the same as one with this title. */
  similar(principal: Principal, title: string): Promise<Task[]>;
  /** Checks no rights: the task must be one that the caller has just read. */
  filePassages(task: Task, question: string): Promise<FilePassage[]>;
  /** Checks no rights. */
  eraseSpace(spaceId: string): Promise<void>;
}

function searchRoutes(deps: SearchDeps): Route[] {
  const { tasks } = deps;
  return [
    route('GET /api/search', ({ principal, query }) => search(deps, principal, query)),
    route('GET /api/search/similar', ({ principal, query }) => findSimilar(deps, principal, query)),
    route('GET /api/tasks/{id}/similar', async ({ principal, params, query }) => {
      const task = await tasks.get(principal, params.id, query);
      return findSimilar(deps, principal, { ...task, spaceId: query.spaceId });
    }),
    route('GET /api/tasks/{id}/indexed-files', async ({ principal, params, query }) => ({
      files: await indexedFiles(
        deps,
        await tasks.get(principal, params.id, query),
        translatorFor(principal.person.locale),
      ),
    })),
  ];
}

export function createSearch({
  settings,
  log,
  storage,
  tasks,
  feed,
}: { settings: Settings; log: Logger; storage: Storage } & Pick<SearchDeps, 'tasks' | 'feed'>): Feature & {
  service: SearchService;
  embedder?: Embedder;
} {
  const models = {
    embedder: createEmbedder(settings, log),
    fileReader: settings.FILE_TEXT ? new FileReader() : undefined,
  };
  const db = storage.main.$extendTables<SearchTables>();
  const deps: SearchDeps = { db, tasks, feed, ...models, version: versionOf(models) };
  const workers = createWorkers(deps, log);
  return {
    service: {
      find: (principal, request) => search(deps, principal, request),
      similar: async (principal, title) =>
        (await findSimilar(deps, principal, { title })).results.flatMap(({ task, isWeak }) => (isWeak ? [] : task)),
      filePassages: (task, question) => findFilePassages(deps, task, question),
      eraseSpace: (spaceId) => eraseSpace(deps, spaceId),
    },
    embedder: models.embedder,
    routes: searchRoutes(deps),
    async start() {
      await adoptIndex(deps);
      for (const worker of workers) {
        worker.start();
        storage.bus.onGap(() => worker.sweep());
      }
    },
    async stop() {
      const stopping = workers.map((worker) => worker.stop());
      models.embedder?.stop();
      models.fileReader?.stop();
      await Promise.all(stopping);
    },
  };
}

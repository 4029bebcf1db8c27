import { z } from 'zod';
import { requiredText } from '../input.ts';
import { limits } from '../limits.ts';
import { IndexedFile, SearchQuery, SearchResults, SimilarTasks } from '../schemas/search.ts';
import { ById, InSpace } from '../schemas/tasks.ts';
import { tagged } from './endpoint.ts';

export const searchEndpoints = tagged('Search', {
  'GET /api/search': {
    summary: 'Search titles, descriptions, comments and files, by words and by meaning',
    needs: 'tasks:read',
    query: SearchQuery,
    response: SearchResults,
  },
  'GET /api/search/similar': {
    summary: 'List open tasks with a title like this one. Those that are not weak are likely duplicates',
    needs: 'tasks:read',
    query: InSpace.extend({ title: requiredText(limits.titleLength) }),
    response: SimilarTasks,
  },
  'GET /api/tasks/{id}/similar': {
    summary: 'List open tasks like this one. Those that are not weak are likely duplicates',
    needs: 'tasks:read',
    params: ById,
    query: InSpace,
    response: SimilarTasks,
  },
  'GET /api/tasks/{id}/indexed-files': {
    summary: "Tell which of a task's files search has read",
    needs: 'tasks:read',
    params: ById,
    query: InSpace,
    response: z.object({ files: z.array(IndexedFile) }),
  },
});

import { z } from 'zod';
import { Id, SpaceId } from '../../tasks/values.ts';
import { pageSizeParameter, requiredText } from '../input.ts';
import { limits } from '../limits.ts';
import { Task } from './tasks.ts';

export const SearchQuery = z.object({
  q: requiredText(limits.titleLength),
  spaceId: SpaceId.optional(),
  limit: pageSizeParameter.optional().describe('20 by default'),
});

export const SearchResult = z
  .object({
    task: Task,
    matched: z.enum(['words', 'meaning', 'file']),
    snippet: z.string().describe('Plain text: the title, or the part of a description, comment or file that matched'),
    file: z.object({ id: Id, name: z.string(), page: z.int().nullable() }).nullable(),
    isWeak: z.boolean().describe('Only among the closest, and quite possibly not what was meant'),
  })
  .meta({ id: 'SearchResult' });
export type SearchResult = z.infer<typeof SearchResult>;

export const SearchResults = z
  .object({
    results: z.array(SearchResult).describe('Best first'),
    pending: z.int().describe("How many of the caller's tasks and files are not indexed yet"),
    notice: z.string().nullable().describe('Why nothing was looked for by meaning'),
  })
  .meta({ id: 'SearchResults' });
export type SearchResults = z.infer<typeof SearchResults>;

export const SimilarTasks = SearchResults.omit({ pending: true });
export type SimilarTasks = z.infer<typeof SimilarTasks>;

export const IndexedFile = z.object({
  id: Id.describe("The attachment's id"),
  state: z.enum(['pending', 'read', 'unreadable', 'skipped']).describe('`skipped` is a kind of file without text'),
  reason: z.string().nullable().describe('Why it is unreadable'),
});
export type IndexedFile = z.infer<typeof IndexedFile>;

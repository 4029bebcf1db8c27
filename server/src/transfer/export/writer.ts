import type { ExportedTask } from '../../tasks/service.ts';

export type Pages = AsyncIterable<ExportedTask[]>;

export interface WriteContext {
  timeZone: string;
  now: Temporal.Instant;
}

/** Writes one format, a page of tasks at a time. */
export interface Writer {
  mediaType: string;
  extension: string;
  write(pages: Pages, context: WriteContext): AsyncIterable<string>;
}

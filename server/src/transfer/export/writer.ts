import type { Principal } from '../../../../core/src/api/rights.ts';
import type { ExportedTask, TaskService } from '../../tasks/service.ts';
import type { PortableProject } from '../own-formats.ts';

export type Pages = AsyncIterable<ExportedTask[]>;

export interface WriteContext {
  timeZone: string;
  projects: PortableProject[];
  now: Temporal.Instant;
}

export async function writeContext(tasks: TaskService, principal: Principal, spaceId?: string): Promise<WriteContext> {
  const sections = Map.groupBy(await tasks.sections(principal, { spaceId }), ({ projectId }) => projectId);
  const projects = (await tasks.projects(principal, spaceId)).map(({ id, name, archived, boardColumns }) => ({
    name,
    archived,
    boardColumns,
    sections: sections.get(id)?.map((section) => section.name) ?? [],
  }));
  return { timeZone: principal.person.timeZone, projects, now: Temporal.Now.instant() };
}

/** Writes one format, a page of tasks at a time. */
export interface Writer {
  mediaType: string;
  extension: string;
  write(pages: Pages, context: WriteContext): AsyncIterable<string>;
}

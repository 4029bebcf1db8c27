import type { SyncPage } from '../api/schemas/sync.ts';
import type { Comment, Project, SavedFilter, Section, Task } from '../api/schemas/tasks.ts';

/** What a local copy holds. `tasks` includes those in the trash. */
export interface Rows {
  tasks: Task;
  comments: Comment;
  projects: Project;
  sections: Section;
  filters: SavedFilter;
}

export type TableName = keyof Rows;
export const tableNames: readonly TableName[] = ['tasks', 'comments', 'projects', 'sections', 'filters'];

export type Tables = { [Name in TableName]: Map<number, Rows[Name]> };

/** Rows to remove, and then rows to store. */
export type Delta = { [Name in TableName]: { remove: number[]; put: Rows[Name][] } };

export function mapTables<Result extends Record<TableName, unknown>>(map: (name: TableName) => unknown): Result {
  return Object.fromEntries(tableNames.map((name) => [name, map(name)])) as Result;
}

export function emptyTables(): Tables {
  return mapTables(() => new Map());
}

function idsWhere<Row extends { id: number }>(table: Map<number, Row>, test: (row: Row) => boolean): number[] {
  return [...table.values()].filter(test).map((row) => row.id);
}

/** What a page of the change feed does to these tables. */
export function deltaOf(tables: Tables, page: SyncPage): Delta {
  const inLostSpaces = (table: Map<number, Task | Project>): number[] =>
    page.removedSpaceIds.length === 0 ? [] : idsWhere(table, (row) => page.removedSpaceIds.includes(row.spaceId));
  const removedTaskIds = [...inLostSpaces(tables.tasks), ...page.removedTaskIds];
  const changedTaskIds = new Set([...removedTaskIds, ...page.tasks.map((task) => task.id)]);
  const removedProjectIds = [...inLostSpaces(tables.projects), ...page.removedProjectIds];
  const changedProjectIds = new Set([...removedProjectIds, ...page.projects.map((project) => project.id)]);
  return {
    tasks: { remove: removedTaskIds, put: [...page.tasks, ...page.trashedTasks] },
    comments: {
      remove: idsWhere(tables.comments, (comment) => changedTaskIds.has(comment.taskId)),
      put: page.comments,
    },
    projects: { remove: removedProjectIds, put: page.projects },
    sections: {
      remove: idsWhere(tables.sections, (section) => changedProjectIds.has(section.projectId)),
      put: page.sections,
    },
    filters: { remove: page.removedFilterIds, put: page.filters },
  };
}

export function applyDelta(tables: Tables, delta: Delta): void {
  for (const name of tableNames) {
    const table: Map<number, Rows[TableName]> = tables[name];
    for (const id of delta[name].remove) table.delete(id);
    for (const row of delta[name].put) table.set(row.id, row);
  }
}

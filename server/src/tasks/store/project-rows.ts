import type { Project } from '../../../../core/src/api/schemas/tasks.ts';
import type { Store } from './tables.ts';

export interface ProjectRecord {
  id: number;
  spaceId: string;
  name: string;
  archived: 0 | 1;
  boardColumns: Project['boardColumns'];
  createdBy: string;
  deletedAt: string | null;
}

const projectColumns = [
  'id',
  'space_id as spaceId',
  'name',
  'archived',
  'board_columns as boardColumns',
  'created_by as createdBy',
  'deleted_at as deletedAt',
] as const;

/** Leaves out those that have been removed. */
export function selectProjects({ db }: Store, spaceIds: readonly string[]): Promise<ProjectRecord[]> {
  return db
    .selectFrom('projects')
    .select(projectColumns)
    .where('space_id', 'in', spaceIds)
    .where('deleted_at', 'is', null)
    .orderBy('name')
    .execute();
}

/** Finds a removed project too. */
export function selectProject(
  { db }: Store,
  spaceIds: readonly string[],
  id: number,
): Promise<ProjectRecord | undefined> {
  return db
    .selectFrom('projects')
    .select(projectColumns)
    .where('id', '=', id)
    .where('space_id', 'in', spaceIds)
    .executeTakeFirst();
}

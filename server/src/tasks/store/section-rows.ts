import type { Section } from '../../../../core/src/api/schemas/tasks.ts';
import { forKeys } from './bulk.ts';
import type { Store } from './tables.ts';

export interface SectionRecord extends Section {
  deletedAt: string | null;
}

const sectionColumns = ['id', 'project_id as projectId', 'space_id as spaceId', 'name', 'position'] as const;

/** Each project's are in order. Leaves out those that have been removed. */
export function selectSections({ db }: Store, projectIds: readonly number[]): Promise<Section[]> {
  const live = db.selectFrom('sections').select(sectionColumns).where('deleted_at', 'is', null);
  return forKeys(projectIds, (ids) => live.where('project_id', 'in', ids).orderBy('position').orderBy('id').execute());
}

/** Finds a removed section too. */
export function selectSection(
  { db }: Store,
  spaceIds: readonly string[],
  id: number,
): Promise<SectionRecord | undefined> {
  return db
    .selectFrom('sections')
    .select([...sectionColumns, 'deleted_at as deletedAt'])
    .where('id', '=', id)
    .where('space_id', 'in', spaceIds)
    .executeTakeFirst();
}

import type { Label, NewProject, Project } from '../../../../core/src/api/schemas/tasks.ts';
import { tasksKey, useEndpoint } from '../api/queries.ts';
import { useWrite } from '../api/use-write.ts';
/** The projects in all of the person's own spaces, or in the visited space if one is given. */
export function useProjects(visitedSpaceId?: string): Project[] | undefined {
  return useEndpoint(tasksKey, 'GET /api/projects', { query: { spaceId: visitedSpaceId } }).data?.projects;
}

export function useLabels(visitedSpaceId?: string): Label[] | undefined {
  return useEndpoint(tasksKey, 'GET /api/labels', { query: { spaceId: visitedSpaceId } }).data?.labels;
}

interface ProjectEdits {
  add(project: NewProject): Promise<Project>;
  rename(id: number, name: string): Promise<Project>;
  remove(id: number): Promise<void>;
}

export function useProjectEdits(): ProjectEdits {
  const write = useWrite();
  return {
    add: (body) => write('Project added', 'POST /api/projects', { body }),
    rename: (id, name) => write('Project renamed', 'PATCH /api/projects/{id}', { params: { id }, body: { name } }),
    remove: (id) => write('Project deleted. Its tasks were kept', 'DELETE /api/projects/{id}', { params: { id } }),
  };
}

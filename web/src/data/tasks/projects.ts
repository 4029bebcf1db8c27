import type { Label, NewProject, Project, ProjectCopy, Task } from '../../../../core/src/api/schemas/tasks.ts';
import { countLabels } from '../../../../core/src/tasks/query.ts';
import { t } from '../../ui/i18n.ts';
import { tasksKey, useEndpoint } from '../api/queries.ts';
import type { OutboxEntry } from '../sync/outbox.ts';
import { useCopy } from '../sync/provider.tsx';
import { useEnqueue } from '../sync/use-outbox.ts';
import { useServerRows } from '../sync/use-server-rows.ts';
import { useUndoableWrite } from '../undo.tsx';
import { useTasksToCount } from './use-tasks-to-count.ts';

/** The projects in all of the person's own spaces, or in the visited space if one is given. */
export function useProjects(visitedSpaceId?: string): readonly Project[] | undefined {
  const server = useServerRows('projects', 'all', visitedSpaceId, async (api) => {
    return (await api.call('GET /api/projects', { query: { spaceId: visitedSpaceId } })).projects;
  });
  const projects = useCopy(({ rows }) => rows.projects);
  return visitedSpaceId || server.isLoading ? server.data : projects;
}

const labelsOf = new WeakMap<readonly Task[], Label[]>();

export function useLabels(visitedSpaceId?: string): Label[] | undefined {
  const tasks = useTasksToCount(!visitedSpaceId);
  if (tasks && !labelsOf.has(tasks)) labelsOf.set(tasks, countLabels(tasks));
  const local = tasks && labelsOf.get(tasks);
  const request = tasks === undefined ? { query: { spaceId: visitedSpaceId } } : null;
  const { data } = useEndpoint(tasksKey, 'GET /api/labels', request);
  return local ?? data?.labels;
}

interface ProjectEdits {
  add(project: NewProject): Promise<Project>;
  rename(id: number, name: string): Promise<unknown>;
  setArchived(project: Project, archived: boolean): Promise<unknown>;
  setBoardColumns(project: Project, boardColumns: Project['boardColumns']): Promise<unknown>;
  duplicate(project: Project, copy: ProjectCopy): Promise<Project>;
  remove(id: number): Promise<unknown>;
}

export function newProjectIn({ changes }: OutboxEntry): Project {
  return changes[0]?.after as Project;
}

export function useProjectEdits(): ProjectEdits {
  const write = useUndoableWrite();
  const enqueue = useEnqueue();
  return {
    add: (body) =>
      write(
        { endpoint: 'POST /api/projects', body },
        t('Add the project “{name}”', { name: body.name }),
        t('Project added'),
      ).then(newProjectIn),
    rename: (id, name) =>
      write(
        { endpoint: 'PATCH /api/projects/{id}', params: { id }, body: { name } },
        t('Rename a project to “{name}”', { name }),
        t('Project renamed'),
      ),
    setArchived: ({ id, name }, archived) =>
      write(
        { endpoint: 'PATCH /api/projects/{id}', params: { id }, body: { archived } },
        archived ? t('Archive “{name}”', { name }) : t('Unarchive “{name}”', { name }),
        archived ? t('Project archived') : t('Project unarchived'),
      ),
    setBoardColumns: ({ id, name }, boardColumns) =>
      enqueue(
        { endpoint: 'PATCH /api/projects/{id}', params: { id }, body: { boardColumns } },
        t('Change the board of “{name}”', { name }),
      ),
    duplicate: ({ id, name }, body) =>
      write(
        { endpoint: 'POST /api/projects/{id}/duplicate', params: { id }, body },
        t('Duplicate “{name}”', { name }),
        t('Project duplicated'),
      ).then(newProjectIn),
    remove: (id) =>
      write(
        { endpoint: 'DELETE /api/projects/{id}', params: { id } },
        t('Delete a project'),
        t('Project deleted. Its tasks were kept'),
      ),
  };
}

import { limits } from '../../../../core/src/api/limits.ts';
import { nameKey } from '../../../../core/src/tasks/search-terms.ts';
import { insertProject, setArchived } from '../projects.ts';
import { insertSection } from '../sections.ts';
import type { ImportedProject, ImportedTask } from '../service.ts';
import { selectProjects } from '../store/project-rows.ts';
import { selectSections } from '../store/section-rows.ts';
import type { TaskTransaction } from './transaction.ts';

/** Ids by the keys of their names. In a dry run, a new project or section has the id 0. */
export type ProjectIds = Map<string, { id: number; sectionIds: Map<string, number> }>;

/** Each project once, with every section that the file gives it. */
function projectsNamedIn(projects: readonly ImportedProject[], tasks: readonly ImportedTask[]): ImportedProject[] {
  const ofTasks = tasks.flatMap(({ project, section }) =>
    project ? { name: project, sections: section ? [section] : [] } : [],
  );
  return [...Map.groupBy([...projects, ...ofTasks], ({ name }) => nameKey(name)).values()].map((mentions) => ({
    ...(mentions[0] as ImportedProject),
    sections: [...new Set(mentions.flatMap(({ sections }) => sections))],
  }));
}

/** Finds or adds the projects and sections of an import. Sections past a project's limit are left out. */
export async function prepareProjects(
  tx: TaskTransaction,
  spaceId: string,
  tasks: readonly ImportedTask[],
  { projects = [], dryRun }: { projects?: readonly ImportedProject[]; dryRun?: boolean },
): Promise<ProjectIds> {
  async function add({ name, archived, boardColumns }: ImportedProject): Promise<number> {
    const project = await insertProject(tx, spaceId, name, { boardColumns });
    if (archived) await setArchived(tx, project, true);
    return project.id;
  }

  const existing = new Map((await selectProjects(tx.store, [spaceId])).map(({ name, id }) => [nameKey(name), id]));
  const sections = Map.groupBy(await selectSections(tx.store, [...existing.values()]), ({ projectId }) => projectId);
  const ids: ProjectIds = new Map();
  for (const project of projectsNamedIn(projects, tasks)) {
    const id = existing.get(nameKey(project.name)) ?? (dryRun ? 0 : await add(project));
    const sectionIds = new Map(sections.get(id)?.map((section) => [nameKey(section.name), section.id]));
    for (const name of project.sections) {
      if (sectionIds.has(nameKey(name)) || sectionIds.size >= limits.sectionsPerProject) continue;
      sectionIds.set(nameKey(name), dryRun ? 0 : (await insertSection(tx, { id, spaceId }, name)).id);
    }
    ids.set(nameKey(project.name), { id, sectionIds });
  }
  return ids;
}

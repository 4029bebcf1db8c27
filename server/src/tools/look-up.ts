import { z } from 'zod';
import { Name } from '../../../core/src/tasks/values.ts';
import { findProject, findSpaceId } from './references.ts';
import { isShared } from './taint.ts';
import { defineTool, readOnlyHints, type ToolContext } from './tool.ts';

const itemsShown = 200;

const parameters = z.strictObject({
  what: z.enum(['projects', 'sections', 'labels', 'members']),
  project: Name.optional(),
  spaceId: Name.optional().describe('Id or name'),
});

interface Item {
  name: string;
  project?: string;
  openTasks?: number;
  archived?: true;
}

async function itemsOf(
  { what, project }: z.output<typeof parameters>,
  spaceIds: string[],
  context: ToolContext,
): Promise<Item[]> {
  const { principal, tasks, projects } = context;
  const spaceId = spaceIds.length === 1 ? spaceIds[0] : undefined;
  if (what === 'labels') return tasks.labels(principal, spaceId);
  if (what === 'projects') {
    const own = projects.filter((each) => spaceIds.includes(each.spaceId));
    return own.map(({ name, archived }) => ({ name, archived: archived || undefined }));
  }
  if (what === 'sections') {
    const projectId = project ? findProject(project, spaceId, context).id : undefined;
    const sections = await tasks.sections(principal, { projectId, spaceId });
    return sections.map(({ name, projectId }) => ({
      name,
      project: projects.find(({ id }) => id === projectId)?.name,
    }));
  }
  const members = await Promise.all(spaceIds.map((id) => tasks.members(principal, id)));
  return [...new Map(members.flat().map(({ id, name }) => [id, { name }])).values()];
}

export const lookUp = defineTool({
  title: 'List names',
  description: 'List projects, sections, labels or members.',
  parameters,
  needs: 'tasks:read',
  hints: readOnlyHints,
  async run(input, context): Promise<{ items: Item[] }> {
    const { principal, taint } = context;
    const named = findSpaceId(input.spaceId, context);
    const spaceIds = named ? [named] : principal.spaces.map(({ id }) => id);
    const items = (await itemsOf(input, spaceIds, context)).slice(0, itemsShown);
    taint.othersWords ||= items.length > 0 && spaceIds.some((id) => isShared(principal, id));
    taint.personalTasks ||=
      items.length > 0 && input.what !== 'members' && spaceIds.some((id) => !isShared(principal, id));
    return { items };
  },
});

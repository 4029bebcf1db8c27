import { z } from 'zod';
import { invalidInput } from '../../../core/src/api/errors.ts';
import { parseInput } from '../../../core/src/api/input.ts';
import { type Project, ProjectCopy } from '../../../core/src/api/schemas/tasks.ts';
import { Name } from '../../../core/src/tasks/values.ts';
import { findProject, findSection, findSpaceId } from './references.ts';
import { defineTool, destructiveHints, type ToolContext } from './tool.ts';

const parameters = z.strictObject({
  action: z.enum([
    'create',
    'rename',
    'archive',
    'unarchive',
    'delete',
    'duplicate',
    'addSection',
    'renameSection',
    'deleteSection',
  ]),
  project: Name.optional(),
  section: Name.optional(),
  name: Name.optional().describe('The new name'),
  shiftDays: z.int().optional().describe("Moves a copy's dates"),
  spaceId: Name.optional().describe('Id or name'),
});
type Input = z.output<typeof parameters>;

function required(input: Input, field: 'project' | 'section' | 'name'): string {
  const value = input[field];
  if (value === undefined) throw invalidInput(`${field}: "${input.action}" needs it`);
  return value;
}

async function carryOut(input: Input, context: ToolContext): Promise<Project> {
  const { principal, tasks, write } = context;
  const { action, shiftDays } = input;
  const spaceId = findSpaceId(input.spaceId, context);
  if (action === 'create') {
    return (await tasks.addProject(principal, { name: input.project ?? required(input, 'name'), spaceId }, write))
      .result;
  }
  const project = findProject(required(input, 'project'), spaceId, context);
  const { id } = project;
  const sectionId = async (): Promise<number> =>
    (await findSection(required(input, 'section'), { projectId: id }, context)).id;
  switch (action) {
    case 'rename':
      return (await tasks.updateProject(principal, id, { name: required(input, 'name') }, write)).result;
    case 'archive':
    case 'unarchive':
      return (await tasks.updateProject(principal, id, { archived: action === 'archive' }, write)).result;
    case 'duplicate': {
      const copy = parseInput(ProjectCopy, { name: input.name ?? `${project.name} (copy)`, shiftDays });
      const { copies, ...duplicate } = (await tasks.duplicateProject(principal, id, copy, write)).result;
      return duplicate;
    }
    case 'delete':
      await tasks.removeProject(principal, id, write);
      break;
    case 'addSection':
      await tasks.addSection(principal, id, input.section ?? required(input, 'name'), write);
      break;
    case 'renameSection':
      await tasks.renameSection(principal, await sectionId(), required(input, 'name'), write);
      break;
    case 'deleteSection':
      await tasks.removeSection(principal, await sectionId(), write);
  }
  return project;
}

export const manageProject = defineTool({
  title: 'Manage a project',
  description: 'Change a project or its sections. Deleting one keeps its tasks.',
  parameters,
  needs: 'tasks:write',
  hints: destructiveHints,
  async run(input, context): Promise<{ project: { id: number; name: string } }> {
    const { id, name } = await carryOut(input, context);
    context.projects.splice(0, Infinity, ...(await context.tasks.projects(context.principal)));
    return { project: { id, name } };
  },
});

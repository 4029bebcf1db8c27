import type { Summary } from '../../../core/src/api/schemas/tasks.ts';
import { findSpaceId } from './references.ts';
import { Placement } from './task-fields.ts';
import { defineTool, readOnlyHints } from './tool.ts';

export const getSummary = defineTool({
  title: 'Count tasks',
  description: 'Count tasks by status and priority, and those overdue or due today.',
  parameters: Placement.pick({ spaceId: true }).partial(),
  needs: 'tasks:read',
  hints: readOnlyHints,
  run: ({ spaceId }, context): Promise<Summary> =>
    context.tasks.summary(context.principal, findSpaceId(spaceId, context)),
});

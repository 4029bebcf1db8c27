import type { Summary } from '../../../core/src/api/schemas/tasks.ts';
import { loadNames } from './present.ts';
import { findSpaceId } from './references.ts';
import { Placement } from './task-fields.ts';
import { defineTool, readOnlyHints } from './tool.ts';

interface ModelSummary extends Omit<Summary, 'estimates'> {
  estimates?: { assignee?: string; openMinutes: number; todayMinutes: number }[];
}

export const getSummary = defineTool({
  title: 'Count tasks',
  description: 'Count tasks by status and priority, and those overdue or due today. Adds up estimates.',
  parameters: Placement.pick({ spaceId: true }).partial(),
  needs: 'tasks:read',
  hints: readOnlyHints,
  async run({ spaceId }, context): Promise<ModelSummary> {
    const { estimates, ...counts } = await context.tasks.summary(context.principal, findSpaceId(spaceId, context));
    if (estimates.length === 0) return counts;
    const names = await loadNames(
      estimates.flatMap(({ assigneeId }) => assigneeId ?? []),
      context,
    );
    return {
      ...counts,
      estimates: estimates.map(({ assigneeId, ...minutes }) => ({ assignee: names.get(assigneeId ?? ''), ...minutes })),
    };
  },
});

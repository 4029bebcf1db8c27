import { z } from 'zod';
import { Id } from '../../tasks/values.ts';
import { Me } from './account.ts';
import { Comment, Project, SavedFilter, Section, Task } from './tasks.ts';

export const SyncPage = z
  .object({
    removedSpaceIds: z.array(z.string()).describe('First drop these spaces, with everything in them'),
    removedTaskIds: z.array(Id).describe('In the trash, erased, or out of reach. Drop them before you store the rest'),
    removedProjectIds: z.array(Id),
    removedFilterIds: z.array(Id),
    spaces: Me.shape.spaces.describe("All of the caller's spaces"),
    tasks: z.array(Task),
    trashedTasks: z.array(Task).describe('Those of `removedTaskIds` that can still be restored'),
    comments: z.array(Comment).describe('All the comments of `tasks` and `trashedTasks`'),
    projects: z.array(Project),
    sections: z.array(Section).describe('All the sections of `projects`'),
    filters: z.array(SavedFilter),
    cursor: z.string().describe('Send it with the next request'),
    more: z.boolean().describe('Whether to ask again at once'),
  })
  .meta({ id: 'SyncPage' });
export type SyncPage = z.infer<typeof SyncPage>;

import { randomUUID } from 'node:crypto';
import type { ImportedTask } from '../../server/src/tasks/service.ts';

/** In every fifth title. */
export const commonWord = 'invoice';
/** In ten titles of a large space, however large. */
export const rareWord = 'zeppelin';

const verbs = ['Review', 'Send', 'Prepare', 'Update', 'Check', 'Plan', 'Call about'];
const things = [commonWord, 'contract', 'roadmap', 'budget', 'release'];

/** A third are done, and three quarters have a due day, spread over two years. One in a hundred has a blocker. */
export function sampleTasks(count: number): ImportedTask[] {
  const uids = Array.from({ length: count }, () => randomUUID());
  return uids.map((uid, index) => {
    const client = count >= 10_000 && index % (count / 10) === 7 ? rareWord : `client${(index * 7919) % 5000}`;
    return {
      uid,
      blockerUids: index % 100 === 5 ? uids.slice(index - 1, index) : undefined,
      title: `${verbs[index % verbs.length]} the ${things[index % things.length]} for ${client}`,
      description: index % 2 === 0 ? 'Agreed at the weekly meeting; the details are in the shared folder.' : '',
      status: index % 3 === 0 ? 'Completed' : 'Pending',
      priority: (['Low', 'Medium', 'Medium', 'High'] as const)[index % 4],
      due: index % 4 === 1 ? null : new Date(Date.UTC(2040, 0, 1 + ((index * 31) % 730))).toISOString().slice(0, 10),
      createdAt: new Date(Date.UTC(2025, 0, 1) + index * 60_000).toISOString(),
    };
  });
}

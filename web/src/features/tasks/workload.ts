import type { Summary } from '../../../../core/src/api/schemas/tasks.ts';
import { useMe } from '../../data/me.ts';
import { usePeople } from '../../data/spaces.ts';
import { assigneeName } from './format.ts';

export interface Share {
  assigneeId: string | null;
  name: string;
  minutes: number;
}

interface Workload {
  minutes: number;
  /** Most work first. Empty unless some of the work is another person's. */
  shares: Share[];
}

export function useWorkload(estimates: Summary['estimates'], field: 'openMinutes' | 'todayMinutes'): Workload {
  const me = useMe();
  const people = usePeople();
  const shares = estimates
    .map(({ assigneeId, [field]: minutes }) => ({ assigneeId, minutes, name: assigneeName(assigneeId, people) }))
    .filter(({ minutes }) => minutes > 0)
    .sort((a, b) => b.minutes - a.minutes);
  return {
    minutes: shares.reduce((sum, { minutes }) => sum + minutes, 0),
    shares: shares.some(({ assigneeId }) => assigneeId !== null && assigneeId !== me.id) ? shares : [],
  };
}

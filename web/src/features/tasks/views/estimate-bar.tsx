import { Timer } from 'lucide-react';
import type { ReactNode } from 'react';
import type { FilterParams } from '../../../data/tasks/filters.ts';
import { useEstimates } from '../../../data/tasks/lists.ts';
import { rich, t } from '../../../ui/i18n.ts';
import { formatMinutes } from '../format.ts';
import { useWorkload } from '../workload.ts';

/** The sum of the estimates in a view, if there are any. */
export function EstimateBar({ query }: { query: FilterParams }): ReactNode {
  const { minutes, shares } = useWorkload(useEstimates(query), 'openMinutes');
  if (minutes === 0) return null;
  return (
    <ul
      aria-label={t('Estimates')}
      className="mx-auto flex w-full max-w-4xl flex-wrap items-center gap-x-4 gap-y-1 px-4.5 pt-3 text-[13px] text-muted @xl/view:ps-11 @4xl/view:ps-9"
    >
      <li className="flex items-center gap-1.5">
        <Timer className="size-3.5" />
        {rich('{time} estimated', { time: <span className="font-medium text-ink">{formatMinutes(minutes)}</span> })}
      </li>
      {shares.map((share) => (
        <li key={share.assigneeId}>
          <bdi>{share.name}</bdi> <span className="text-ink">{formatMinutes(share.minutes)}</span>
        </li>
      ))}
    </ul>
  );
}

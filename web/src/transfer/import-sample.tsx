import { clsx } from 'clsx';
import { Circle, CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import type { SampleTask } from '../../../core/src/api/schemas/transfer.ts';
import { useDates } from '../tasks/dates.ts';
import { counted, nameRepeat } from '../tasks/wording.ts';

/** The first few tasks as they would be stored, to see that dates and projects were read rightly. */
export function ImportSample({ sample, total }: { sample: SampleTask[]; total: number }): ReactNode {
  const dates = useDates();
  if (sample.length === 0) return null;
  return (
    <ul aria-label="Preview" className="px-4 py-2">
      {[...sample.entries()].map(([position, { title, status, priority, due, repeat, labels, project, isSubtask }]) => {
        const Icon = status === 'Completed' ? CircleCheck : Circle;
        const facts = [
          priority !== 'Medium' && `${priority} priority`,
          ...labels.map((label) => `@${label}`),
          project && `#${project}`,
          repeat && nameRepeat(repeat),
          due && dates.describe(due),
        ];
        return (
          <li key={position} className={clsx('flex gap-3 py-1.5', isSubtask && 'ps-7')}>
            <Icon className="m-0.5 text-muted" />
            <div className="flex min-w-0 grow flex-wrap items-baseline justify-between gap-x-4 wrap-anywhere">
              <bdi className={clsx('line-clamp-2', status === 'Completed' && 'text-muted line-through')}>{title}</bdi>
              <span className="text-xs text-muted">{facts.filter(Boolean).join(' · ')}</span>
            </div>
          </li>
        );
      })}
      {total > sample.length && (
        <li className="py-1.5 ps-8 text-muted">and {counted(total - sample.length, 'more task')}</li>
      )}
    </ul>
  );
}

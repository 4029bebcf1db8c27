import { clsx } from 'clsx';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import type { Overview, Summary } from '../../../../core/src/api/schemas/tasks.ts';
import { useDates } from '../../data/dates.ts';
import { useProjects } from '../../data/tasks/projects.ts';
import { formatNumber } from '../../ui/format.ts';
import { t } from '../../ui/i18n.ts';
import { formatMinutes } from '../tasks/format.ts';
import { useWorkload } from '../tasks/workload.ts';

/** An even, round number at or above the largest count, so that the middle line is a whole number too. */
function scaleFor(largest: number): number {
  const step = Math.max(2, 10 ** Math.floor(Math.log10(largest)));
  return Math.max(4, Math.ceil(largest / step) * step);
}

export function CompletionChart({ completions }: Pick<Overview, 'completions'>): ReactNode {
  const dates = useDates();
  const [pointedDay, setPointedDay] = useState<string>();
  const days = completions.map(({ day, count }) => ({
    day,
    count,
    name: dates.format(day, { day: 'numeric', month: 'short' }),
  }));
  const total = days.reduce((sum, { count }) => sum + count, 0);
  const top = scaleFor(Math.max(...days.map(({ count }) => count)));
  const pointed = days.find(({ day }) => day === pointedDay);

  return (
    <>
      <p className="text-[13px] text-muted">
        {pointed
          ? t('{count, plural, one {# task} other {# tasks}} on {day}', { count: pointed.count, day: pointed.name })
          : t('{count, plural, one {# task} other {# tasks}} in the last {days} days', {
              count: total,
              days: days.length,
            })}
      </p>
      <div
        aria-hidden
        className="mt-6 grid grid-cols-[auto_minmax(0,1fr)] gap-x-3 gap-y-2 text-xs text-muted tabular-nums"
      >
        <div className="-my-2 flex flex-col justify-between text-end">
          <span>{top}</span>
          <span>{top / 2}</span>
          <span>0</span>
        </div>
        <div
          onPointerLeave={() => setPointedDay(undefined)}
          className="relative flex h-44 border-y before:absolute before:inset-x-0 before:top-1/2 before:border-t before:border-line"
        >
          {days.map(({ day, count }) => (
            <div
              key={day}
              onPointerEnter={() => setPointedDay(day)}
              className={clsx('relative flex flex-1 items-end justify-center', day === pointedDay && 'bg-hover')}
            >
              <div className="w-2/3 max-w-12 rounded-t-[3px] bg-accent" style={{ height: `${(100 * count) / top}%` }} />
            </div>
          ))}
        </div>
        <div className="col-start-2 flex justify-between">
          <span>{days[0]?.name}</span>
          <span>{days[Math.floor(days.length / 2)]?.name}</span>
          <span>{t('Today')}</span>
        </div>
      </div>
      <ul aria-label={t('Days with completions')} className="sr-only">
        {days
          .filter(({ count }) => count > 0)
          .map(({ day, name, count }) => (
            <li key={day}>{t('{day}: {count, plural, one {# task} other {# tasks}}', { day: name, count })}</li>
          ))}
      </ul>
    </>
  );
}

interface ProjectChartProps {
  counts: Overview['openByProject'];
  /** The list that holds every task counted. */
  listPath: string;
}

export function ProjectChart({ counts, listPath }: ProjectChartProps): ReactNode {
  const names = new Map(useProjects()?.map(({ id, name }) => [id, name]));
  const largest = Math.max(...counts.map(({ count }) => count));
  if (counts.length === 0) return <p className="text-[13px] text-muted">{t('Nothing is open.')}</p>;
  return (
    <ul className="-mx-2 mt-2">
      {counts.map(({ projectId, count }) => (
        <li key={projectId}>
          <Link
            to={projectId ? `/projects/${projectId}` : `${listPath}?projectId=none`}
            className="grid h-9 grid-cols-[minmax(0,1fr)_minmax(0,1fr)_3rem] items-center gap-3 rounded-lg px-2 hover:bg-hover @2xl:grid-cols-[12rem_1fr_3rem]"
          >
            <span className={clsx('truncate', !projectId && 'text-muted')}>
              <bdi>{projectId ? (names.get(projectId) ?? '…') : t('No project')}</bdi>
            </span>
            <span
              className={clsx('h-2 min-w-2 rounded-full', projectId ? 'bg-accent' : 'bg-line-strong')}
              style={{ width: `${(100 * count) / largest}%` }}
            />
            <span className="text-end text-[13px] text-muted tabular-nums">{formatNumber(count)}</span>
          </Link>
        </li>
      ))}
    </ul>
  );
}

export function EstimateChart({ estimates, listPath }: Pick<Summary, 'estimates'> & { listPath: string }): ReactNode {
  const open = useWorkload(estimates, 'openMinutes');
  const today = useWorkload(estimates, 'todayMinutes');
  const largest = open.shares[0]?.minutes ?? 0;
  return (
    <>
      <p className="text-[13px] text-muted">
        {today.minutes > 0
          ? t('{open} in open tasks, of which {today} in Today', {
              open: formatMinutes(open.minutes),
              today: formatMinutes(today.minutes),
            })
          : t('{open} in open tasks', { open: formatMinutes(open.minutes) })}
      </p>
      <ul className="-mx-2 mt-2 empty:hidden">
        {open.shares.map(({ assigneeId, name, minutes }) => (
          <li key={assigneeId}>
            <Link
              to={`${listPath}?${new URLSearchParams({ assigneeId: assigneeId ?? 'none' })}`}
              className="grid h-9 grid-cols-[minmax(0,1fr)_minmax(0,1fr)_5.5rem] items-center gap-3 rounded-lg px-2 hover:bg-hover @2xl:grid-cols-[12rem_1fr_5.5rem]"
            >
              <span className={clsx('truncate', !assigneeId && 'text-muted')}>
                <bdi>{name}</bdi>
              </span>
              <span
                className={clsx('h-2 min-w-2 rounded-full', assigneeId ? 'bg-accent' : 'bg-line-strong')}
                style={{ width: `${(100 * minutes) / largest}%` }}
              />
              <span className="text-end text-[13px] whitespace-nowrap text-muted tabular-nums">
                {formatMinutes(minutes)}
              </span>
            </Link>
          </li>
        ))}
      </ul>
    </>
  );
}

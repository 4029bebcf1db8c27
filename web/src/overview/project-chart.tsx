import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { Overview } from '../../../core/src/api/schemas/tasks.ts';
import { useMe } from '../api/me.ts';
import { useProjects } from '../tasks/data/queries.ts';

interface ProjectChartProps {
  counts: Overview['openByProject'];
  /** The list that holds every task counted. */
  listPath: string;
}

export function ProjectChart({ counts, listPath }: ProjectChartProps): ReactNode {
  const { locale } = useMe();
  const names = new Map(useProjects()?.map(({ id, name }) => [id, name]));
  const largest = Math.max(...counts.map(({ count }) => count));
  if (counts.length === 0) return <p className="text-[13px] text-muted">Nothing is open.</p>;
  return (
    <ul className="-mx-2 mt-2">
      {counts.map(({ projectId, count }) => (
        <li key={projectId}>
          <Link
            to={projectId ? `/projects/${projectId}` : `${listPath}?projectId=none`}
            className="grid h-9 grid-cols-[minmax(0,1fr)_minmax(0,1fr)_3rem] items-center gap-3 rounded-lg px-2 hover:bg-hover @2xl:grid-cols-[12rem_1fr_3rem]"
          >
            <span className={clsx('truncate', !projectId && 'text-muted')}>
              <bdi>{projectId ? (names.get(projectId) ?? '…') : 'No project'}</bdi>
            </span>
            <span
              className={clsx('h-2 min-w-2 rounded-full', projectId ? 'bg-accent' : 'bg-line-strong')}
              style={{ width: `${(100 * count) / largest}%` }}
            />
            <span className="text-end text-[13px] text-muted tabular-nums">{count.toLocaleString(locale)}</span>
          </Link>
        </li>
      ))}
    </ul>
  );
}

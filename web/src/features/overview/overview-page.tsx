import { clsx } from 'clsx';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import type { Summary } from '../../../../core/src/api/schemas/tasks.ts';
import { useOverview, useSummary } from '../../data/tasks/lists.ts';
import { formatDays, formatNumber } from '../../ui/format.ts';
import { t } from '../../ui/i18n.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { PageHeader } from '../../ui/page-header.tsx';
import { SegmentedControl } from '../../ui/segmented-control.tsx';
import { SpaceSelect } from '../common/space-select.tsx';
import { destinations } from '../tasks/paths.ts';
import { CompletionChart, EstimateChart, ProjectChart } from './charts.tsx';

const periods = ['7', '30', '90'];
const longestPeriod = 90;

export function OverviewPage(): ReactNode {
  const [spaceId, setSpaceId] = useState('');
  const [days, setDays] = useState('30');
  const summary = useSummary(spaceId);
  const overview = useOverview(spaceId, longestPeriod);
  const listPath = spaceId ? `/spaces/${spaceId}` : destinations.all.path;
  return (
    <>
      <PageHeader title={t(destinations.overview.title)}>
        <SpaceSelect
          quiet
          hideLabel
          offersAll
          label={t('Space')}
          value={spaceId}
          onChange={setSpaceId}
          className="max-w-44"
        />
      </PageHeader>
      <div className="relative min-h-0 grow overflow-y-auto">
        <div className="mx-auto max-w-4xl space-y-4 p-4 pb-24 @2xl:p-6">
          {summary && <Figures summary={summary} listPath={listPath} />}
          {summary && summary.estimates.length > 0 && (
            <Card title={t('Estimated work')}>
              <EstimateChart estimates={summary.estimates} listPath={listPath} />
            </Card>
          )}
          <Loaded query={overview}>
            {({ completions, openByProject }) => (
              <>
                <Card
                  title={t('Completed')}
                  action={
                    <SegmentedControl
                      label={t('Period')}
                      options={periods.map((id) => ({ id, label: formatDays(Number(id)) }))}
                      value={days}
                      onChange={setDays}
                    />
                  }
                >
                  <CompletionChart completions={completions.slice(-Number(days))} />
                </Card>
                <Card title={t('Open work by project')}>
                  <ProjectChart counts={openByProject} listPath={listPath} />
                </Card>
              </>
            )}
          </Loaded>
        </div>
      </div>
    </>
  );
}

function Figures({ summary, listPath }: { summary: Summary; listPath: string }): ReactNode {
  const { byStatus, overdue, dueToday } = summary;
  const figures = [
    { label: t('Open'), count: byStatus.Pending + byStatus.InProgress, search: '' },
    { label: t('In progress'), count: byStatus.InProgress, search: '?status=InProgress' },
    { label: t('Due today'), count: dueToday, search: '?view=today&sort=due' },
    { label: t('Overdue'), count: overdue, search: '?view=overdue&sort=due', isUrgent: overdue > 0 },
  ];
  return (
    <ul className="grid grid-cols-2 gap-3 @2xl:grid-cols-4 @2xl:gap-4">
      {figures.map(({ label, count, search, isUrgent }) => (
        <li key={label}>
          <Link to={listPath + search} className="block rounded-xl border p-4 hover:bg-hover">
            <span className="block text-[13px] text-muted">{label}</span>
            <span
              className={clsx(
                'mt-1 block text-2xl font-semibold tracking-tight tabular-nums',
                isUrgent && 'text-danger',
              )}
            >
              {formatNumber(count)}
            </span>
          </Link>
        </li>
      ))}
    </ul>
  );
}

function Card({ title, action, children }: { title: string; action?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <section aria-label={title} className="rounded-xl border p-4 @2xl:px-5">
      <div className="flex min-h-8 flex-wrap items-center justify-between gap-2">
        <h2 className="font-semibold">{title}</h2>
        {action}
      </div>
      {children}
    </section>
  );
}

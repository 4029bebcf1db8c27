import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { Spending, Usage } from '../../../core/src/api/schemas/chat.ts';
import { useMe } from '../api/me.ts';
import { useApi } from '../api/use-api.ts';
import { type Column, DataTable } from '../ui/data-table.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { Section } from '../ui/section.tsx';
import { SegmentedControl } from '../ui/segmented-control.tsx';

const periods = ['7', '30', '90'].map((id) => ({ id, label: `${id} days` }));

const measures: [keyof Spending, string][] = [
  ['turns', 'Messages'],
  ['modelCalls', 'Model calls'],
  ['inputTokens', 'Tokens in'],
  ['outputTokens', 'Tokens out'],
];

type Row = Spending & { id: string; name: string | null };

export function UsageReport(): ReactNode {
  const api = useApi();
  const { locale } = useMe();
  const [period, setPeriod] = useState('30');
  const usage = useQuery({
    queryKey: ['usage', period],
    queryFn: () => api.get<Usage>('/api/admin/usage', { query: { days: period } }),
    placeholderData: keepPreviousData,
    staleTime: 0,
  });

  function table(subject: string, rows: Row[]): ReactNode {
    const columns: Column<Row>[] = [
      { title: subject, cell: ({ name }) => <bdi>{name ?? 'Someone who has left'}</bdi> },
      ...measures.map(
        ([measure, title]): Column<Row> => ({
          title,
          kind: 'figure',
          cell: (row) => row[measure].toLocaleString(locale),
        }),
      ),
    ];
    return (
      <DataTable
        label={`Usage by ${subject.toLowerCase()}`}
        columns={columns}
        rows={rows}
        whenEmpty="Nobody used the assistant in this period."
      />
    );
  }
  const dayName = (day: string): string =>
    new Date(day).toLocaleDateString(locale, { dateStyle: 'medium', timeZone: 'UTC' });

  return (
    <Loaded query={usage}>
      {({ days, people, dailyTokenBudget }) => (
        <>
          <Section
            title="The assistant’s use"
            description={`Each person may spend ${dailyTokenBudget.toLocaleString(locale)} tokens a day. The built-in interpreter spends none.`}
            action={<SegmentedControl label="Period" options={periods} value={period} onChange={setPeriod} />}
          >
            <dl className="grid grid-cols-2 gap-3 @2xl:grid-cols-4">
              {measures.map(([measure, title]) => (
                <div key={measure} className="rounded-xl border p-4">
                  <dt className="text-[13px] text-muted">{title}</dt>
                  <dd className="mt-1 text-xl font-semibold tabular-nums">
                    {days.reduce((sum, day) => sum + day[measure], 0).toLocaleString(locale)}
                  </dd>
                </div>
              ))}
            </dl>
          </Section>
          <Section title="By person">{table('Person', people)}</Section>
          <Section title="By day" description="Days are counted in UTC.">
            {table('Day', days.map((row) => ({ ...row, id: row.day, name: dayName(row.day) })).reverse())}
          </Section>
        </>
      )}
    </Loaded>
  );
}

import { type ReactNode, useState } from 'react';
import type { Spending } from '../../../../core/src/api/schemas/chat.ts';
import { useUsage } from '../../data/admin.ts';
import { useDates } from '../../data/dates.ts';
import { useMe } from '../../data/me.ts';
import { type Column, DataTable } from '../../ui/data-table.tsx';
import { Loaded } from '../../ui/loaded.tsx';
import { Section } from '../../ui/section.tsx';
import { SegmentedControl } from '../../ui/segmented-control.tsx';

const periods = ['7', '30', '90'].map((id) => ({ id, label: `${id} days` }));

const measures: [keyof Spending, string][] = [
  ['turns', 'Messages'],
  ['modelCalls', 'Model calls'],
  ['inputTokens', 'Tokens in'],
  ['outputTokens', 'Tokens out'],
];

type Row = Spending & { id: string; name: string | null };

export function UsageReport(): ReactNode {
  const dates = useDates();
  const { locale } = useMe();
  const [period, setPeriod] = useState('30');
  const usage = useUsage(Number(period));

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
        emptyText="Nobody used the assistant in this period."
      />
    );
  }
  const dayName = (day: string): string => dates.format(day, { dateStyle: 'medium' });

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

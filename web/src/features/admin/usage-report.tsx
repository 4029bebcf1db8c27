import { type ReactNode, useState } from 'react';
import type { Spending } from '../../../../core/src/api/schemas/chat.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { useUsage } from '../../data/admin.ts';
import { useDates } from '../../data/dates.ts';
import { type Column, DataTable } from '../../ui/data-table.tsx';
import { formatDays, formatNumber } from '../../ui/format.ts';
import { t } from '../../ui/i18n.ts';
import { Loaded } from '../../ui/loaded.tsx';
import { Section } from '../../ui/section.tsx';
import { SegmentedControl } from '../../ui/segmented-control.tsx';

const periods = ['7', '30', '90'];

const measures: [keyof Spending, Message][] = [
  ['turns', msg('Messages')],
  ['modelCalls', msg('Model calls')],
  ['inputTokens', msg('Tokens in')],
  ['outputTokens', msg('Tokens out')],
];

type Row = Spending & { id: string; name: string | null };

export function UsageReport(): ReactNode {
  const dates = useDates();

  const [period, setPeriod] = useState('30');
  const usage = useUsage(Number(period));

  function table(label: string, subject: string, rows: Row[]): ReactNode {
    const columns: Column<Row>[] = [
      { title: subject, cell: ({ name }) => <bdi>{name ?? t('Someone who has left')}</bdi> },
      ...measures.map(
        ([measure, title]): Column<Row> => ({
          title: t(title),
          kind: 'figure',
          cell: (row) => formatNumber(row[measure]),
        }),
      ),
    ];
    return (
      <DataTable
        label={label}
        columns={columns}
        rows={rows}
        emptyText={t('Nobody used the assistant in this period.')}
      />
    );
  }
  const dayName = (day: string): string => dates.format(day, { dateStyle: 'medium' });

  return (
    <Loaded query={usage}>
      {({ days, people, dailyTokenBudget }) => (
        <>
          <Section
            title={t('The assistant’s use')}
            description={t(
              'Each person may spend {count, number} tokens a day. The built-in interpreter spends none.',
              { count: dailyTokenBudget },
            )}
            action={
              <SegmentedControl
                label={t('Period')}
                options={periods.map((id) => ({ id, label: formatDays(Number(id)) }))}
                value={period}
                onChange={setPeriod}
              />
            }
          >
            <dl className="grid grid-cols-2 gap-3 @2xl:grid-cols-4">
              {measures.map(([measure, title]) => (
                <div key={measure} className="rounded-xl border p-4">
                  <dt className="text-[13px] text-muted">{t(title)}</dt>
                  <dd className="mt-1 text-xl font-semibold tabular-nums">
                    {formatNumber(days.reduce((sum, day) => sum + day[measure], 0))}
                  </dd>
                </div>
              ))}
            </dl>
          </Section>
          <Section title={t('By person')}>{table(t('Usage by person'), t('Person'), people)}</Section>
          <Section title={t('By day')} description={t('Days are counted in UTC.')}>
            {table(
              t('Usage by day'),
              t('Day'),
              days.map((row) => ({ ...row, id: row.day, name: dayName(row.day) })).reverse(),
            )}
          </Section>
        </>
      )}
    </Loaded>
  );
}

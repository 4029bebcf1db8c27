import { clsx } from 'clsx';
import type { ReactNode } from 'react';

export interface Column<Row> {
  title: string;
  cell(row: Row): ReactNode;
  /** Both kinds are aligned to the end. */
  kind?: 'figure' | 'action';
}

interface DataTableProps<Row> {
  label: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  emptyText: string;
}

/** A read-only table. In a narrow container, each row is laid out as a list. */
export function DataTable<Row extends { id: string | number }>({
  label,
  columns,
  rows,
  emptyText,
}: DataTableProps<Row>): ReactNode {
  if (rows.length === 0)
    return <p className="rounded-xl border border-dashed px-4 py-6 text-center text-muted">{emptyText}</p>;
  return (
    <table aria-label={label} className="w-full text-[13px]">
      <thead className="@max-2xl:sr-only">
        <tr>
          {columns.map(({ title, kind }) => (
            <th
              key={title}
              scope="col"
              className={clsx('pb-2 text-xs font-medium text-muted not-last:pe-4', kind ? 'text-end' : 'text-start')}
            >
              <span className={clsx(kind === 'action' && 'sr-only')}>{title}</span>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row.id} className="border-t @max-2xl:block @max-2xl:py-2">
            {columns.map(({ title, kind, cell }) => (
              <td
                key={title}
                className={clsx(
                  'align-baseline @max-2xl:flex @max-2xl:py-1 @2xl:py-2.5 @2xl:not-last:pe-4',
                  kind && 'tabular-nums @2xl:text-end',
                )}
              >
                <span aria-hidden className="w-28 shrink-0 text-muted @2xl:hidden">
                  {kind !== 'action' && title}
                </span>
                <div className="min-w-0 wrap-break-word">{cell(row)}</div>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

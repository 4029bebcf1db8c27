import { ListFilter } from 'lucide-react';
import type { ReactNode } from 'react';
import { DialogTrigger } from 'react-aria-components';
import { IconButton } from '../../ui/button.tsx';
import { Popover } from '../../ui/popover.tsx';
import { Select } from '../../ui/select.tsx';
import { useConditions } from './conditions.ts';
import type { Refinement, Refinements } from './refinements.ts';
import type { Layout, View } from './view.ts';

/** A board's columns are the statuses, and a calendar's days settle both dates and order. */
const settledBy: Record<Layout, Refinement[]> = { list: [], board: ['status'], calendar: ['view', 'sort'] };

interface FilterMenuProps {
  view: View;
  layout: Layout;
  refinements: Refinements;
}

export function FilterMenu(props: FilterMenuProps): ReactNode {
  return (
    <DialogTrigger>
      <IconButton icon={ListFilter} label="Filter and sort" />
      <Popover aria-label="Filter and sort" placement="bottom end" className="w-76 space-y-0.5 p-2">
        <ConditionFields {...props} />
      </Popover>
    </DialogTrigger>
  );
}

function ConditionFields({ view, layout, refinements: { query, refine } }: FilterMenuProps): ReactNode {
  return useConditions(view)
    .filter(({ name }) => !settledBy[layout].includes(name))
    .map(({ name, label, options }) => (
      <Select
        key={name}
        quiet
        label={label}
        options={options}
        value={query[name] ?? ''}
        placeholder={query[name]}
        onChange={(value) => refine(name, value)}
        className="grid grid-cols-[5rem_minmax(0,1fr)] items-center ps-2 *:first-of-type:mb-0 [&>span]:font-normal [&>span]:text-muted"
      />
    ));
}

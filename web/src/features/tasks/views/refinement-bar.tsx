import { ListFilter } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { DialogTrigger } from 'react-aria-components';
import { useNavigate } from 'react-router';
import type { SavedFilter } from '../../../../../core/src/api/schemas/tasks.ts';
import { useCan } from '../../../data/me.ts';
import { useVisitedSpaceId } from '../../../data/spaces.ts';
import { useFilterEdits } from '../../../data/tasks/filters.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { NameDialog } from '../../../ui/name-dialog.tsx';
import { Popover } from '../../../ui/popover.tsx';
import { RemovableChip } from '../../../ui/removable-chip.tsx';
import { Select } from '../../../ui/select.tsx';
import { useToast } from '../../../ui/toast.tsx';
import { type Refinement, type Refinements, useConditions } from './refinements.ts';
import type { Layout, View } from './view.ts';

interface RefinementBarProps {
  view: View;
  refinements: Refinements;
}

/** Shows the active filters, and offers to save them. */
export function RefinementBar({ view, refinements }: RefinementBarProps): ReactNode {
  const isVisiting = useVisitedSpaceId() !== undefined;
  const canSave = useCan('tasks:write') && !isVisiting && !view.query.trashed;
  if (!refinements.isRefined) return null;
  return (
    <div className="mx-auto flex w-full max-w-4xl flex-wrap items-center gap-1.5 px-3 pt-3 @4xl/view:ps-9 @4xl/view:pe-1">
      <ConditionChips view={view} refinements={refinements} />
      {canSave && <SaveButton view={view} refinements={refinements} />}
    </div>
  );
}

function ConditionChips({ view, refinements: { query, refine } }: RefinementBarProps): ReactNode {
  return useConditions(view)
    .filter(({ name }) => query[name] !== view.query[name])
    .map(({ name, label, options }) => {
      const value = options.find(({ id }) => id === (query[name] ?? ''))?.label ?? query[name];
      return (
        <RemovableChip
          key={name}
          removeLabel={`Remove ${label}: ${value}`}
          onRemove={() => refine(name, view.query[name] ?? '')}
        >
          <span className="truncate">
            {label}: {value}
          </span>
        </RemovableChip>
      );
    });
}

function SaveButton({ view: { savedFilter }, refinements: { query: filter, reset } }: RefinementBarProps): ReactNode {
  const { add, update } = useFilterEdits();
  const toast = useToast();
  const navigate = useNavigate();
  const [isNaming, setNaming] = useState(false);

  async function saveAs(name: string): Promise<void> {
    const { id } = await add(name, filter);
    navigate(`/filters/${id}`);
  }

  function replace({ id }: SavedFilter): void {
    update(id, filter).then(reset, toast.error);
  }

  return (
    <div className="ms-auto flex">
      {savedFilter && (
        <Button size="sm" variant="ghost" onPress={() => replace(savedFilter)}>
          Update this filter
        </Button>
      )}
      <Button size="sm" variant="ghost" onPress={() => setNaming(true)}>
        Save as a filter
      </Button>
      {isNaming && (
        <NameDialog title="Save as a filter" action="Save" onSubmit={saveAs} onClose={() => setNaming(false)} />
      )}
    </div>
  );
}

/** Options that a layout hides, because its columns or days already decide them. */
const hiddenIn: Record<Layout, Refinement[]> = { list: [], board: ['status'], calendar: ['view', 'sort'] };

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
    .filter(({ name }) => !hiddenIn[layout].includes(name))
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

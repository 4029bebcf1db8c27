import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import type { SavedFilter } from '../../../../core/src/api/schemas/tasks.ts';
import { useCan } from '../../api/me.ts';
import { Button } from '../../ui/button.tsx';
import { NameDialog } from '../../ui/name-dialog.tsx';
import { useToast } from '../../ui/toast.tsx';
import { useWrite } from '../data/use-write.ts';
import { useVisitedSpaceId } from '../data/visited-space.ts';
import { RemovableChip } from '../fields/removable-chip.tsx';
import { useConditions } from './conditions.ts';
import type { Refinements } from './refinements.ts';
import type { View } from './view.ts';

interface RefinementBarProps {
  view: View;
  refinements: Refinements;
}

/** Shows how a list has been narrowed, and offers to keep that as a filter. */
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
          removal={`Remove ${label}: ${value}`}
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
  const write = useWrite();
  const toast = useToast();
  const navigate = useNavigate();
  const [isNaming, setNaming] = useState(false);

  async function saveAs(name: string): Promise<void> {
    const { id } = await write<SavedFilter>('Filter saved', 'POST', '/api/filters', { body: { name, filter } });
    navigate(`/filters/${id}`);
  }

  function replace({ id }: SavedFilter): void {
    write('Filter updated', 'PATCH', `/api/filters/${id}`, { body: { filter } }).then(reset, toast.error);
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

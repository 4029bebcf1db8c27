import { type ReactNode, startTransition, useState } from 'react';
import { useNavigate } from 'react-router';
import type { SavedFilter } from '../../../../../core/src/api/schemas/tasks.ts';
import { useDates } from '../../../data/dates.ts';
import { useCan } from '../../../data/me.ts';
import { useVisitedSpaceId } from '../../../data/spaces.ts';
import { labelSeparator, useFilterEdits } from '../../../data/tasks/filters.ts';
import { Button } from '../../../ui/button.tsx';
import { t } from '../../../ui/i18n.ts';
import { NameDialog } from '../../../ui/name-dialog.tsx';
import { RemovableChip } from '../../../ui/removable-chip.tsx';
import { useToast } from '../../../ui/toast.tsx';
import { type Condition, type Refinements, useConditions } from './refinements.ts';
import type { View } from './view.ts';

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
  const dates = useDates();
  function describe({ name, options }: Condition): string {
    const value = query[name] ?? '';
    if (options) return options.find(({ id }) => id === value)?.label ?? value;
    if (name !== 'label' && Date.parse(value))
      return dates.format(new Date(value).toISOString(), { dateStyle: 'medium' });
    return t.list(value.split(labelSeparator), 'disjunction') || t('Any');
  }
  return useConditions(view)
    .filter(({ name }) => query[name] !== view.query[name])
    .map((condition) => {
      const { name, label } = condition;
      const value = describe(condition);
      return (
        <RemovableChip
          key={name}
          removeLabel={t('Remove {label}: {value}', { label, value })}
          onRemove={() => refine(name, view.query[name] ?? '')}
        >
          <span className="truncate">{t('{label}: {value}', { label, value })}</span>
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
    startTransition(() => navigate(`/filters/${id}`));
  }

  function replace({ id }: SavedFilter): void {
    update(id, filter).then(reset, toast.error);
  }

  return (
    <div className="ms-auto flex">
      {savedFilter && (
        <Button size="sm" variant="ghost" onPress={() => replace(savedFilter)}>
          {t('Update this filter')}
        </Button>
      )}
      <Button size="sm" variant="ghost" onPress={() => setNaming(true)}>
        {t('Save as a filter')}
      </Button>
      {isNaming && (
        <NameDialog
          title={t('Save as a filter')}
          action={t('Save')}
          onSubmit={saveAs}
          onClose={() => setNaming(false)}
        />
      )}
    </div>
  );
}

import { ChevronDown, ListFilter, Tag } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { Button, DialogTrigger } from 'react-aria-components';
import { useVisitedSpaceId } from '../../../data/spaces.ts';
import { labelSeparator } from '../../../data/tasks/filters.ts';
import { useLabels, useProjectEdits } from '../../../data/tasks/projects.ts';
import { IconButton } from '../../../ui/button.tsx';
import { t } from '../../../ui/i18n.ts';
import { Picker } from '../../../ui/picker.tsx';
import { Popover } from '../../../ui/popover.tsx';
import { Select } from '../../../ui/select.tsx';
import { useToast } from '../../../ui/toast.tsx';
import type { Grouping } from '../groups/groups.ts';
import { type Condition, optionsFrom, type Refinement, type Refinements, useConditions } from './refinements.ts';
import type { Layout, View } from './view.ts';

const rowClasses = 'grid grid-cols-[8rem_minmax(0,1fr)] items-center ps-2';
const selectClasses = `${rowClasses} *:first-of-type:mb-0 [&>span]:font-normal [&>span]:text-muted`;

function groupings(): { id: Grouping; label: string }[] {
  return optionsFrom<Grouping>({
    none: t('Nothing'),
    section: t('Section'),
    status: t('Status'),
    assignee: t('Assignee'),
    priority: t('Priority'),
    date: t('Date'),
  });
}

interface FilterMenuProps {
  view: View;
  layout: Layout;
  refinements: Refinements;
  grouping: Grouping;
  onGroup(grouping: Grouping): void;
}

export function FilterMenu(props: FilterMenuProps): ReactNode {
  return (
    <DialogTrigger>
      <IconButton icon={ListFilter} label={t('Filter and sort')} />
      <Popover aria-label={t('Filter and sort')} placement="bottom end" className="w-80 space-y-0.5 p-2">
        <ArrangementField {...props} />
        <ConditionFields {...props} />
      </Popover>
    </DialogTrigger>
  );
}

/** The groups of a list are the person's own choice. The columns of a project's board are the whole team's. */
function ArrangementField({ view: { project }, layout, grouping, onGroup }: FilterMenuProps): ReactNode {
  const { setBoardColumns } = useProjectEdits();
  const toast = useToast();
  if (layout === 'list') {
    const options = groupings().filter(({ id }) => project || id !== 'section');
    return (
      <Select
        quiet
        label={t('Group by')}
        options={options}
        value={grouping}
        onChange={onGroup}
        className={selectClasses}
      />
    );
  }
  return (
    layout === 'board' &&
    project?.can.edit && (
      <Select
        quiet
        label={t('Columns')}
        options={optionsFrom({ status: t('Status'), section: t('Sections') })}
        value={project.boardColumns}
        onChange={(columns) => setBoardColumns(project, columns).catch(toast.error)}
        className={selectClasses}
      />
    )
  );
}

function ConditionFields({ view, layout, refinements }: FilterMenuProps): ReactNode {
  const { query, refine } = refinements;
  // A layout's own columns or days already decide these.
  const hidden: Refinement[] = layout === 'calendar' ? ['view', 'sort'] : [];
  if (layout === 'board' && view.project?.boardColumns !== 'section') hidden.push('status');
  if (!query.status?.includes('Completed')) hidden.push('completedAfter', 'completedBefore');

  return useConditions(view)
    .filter(({ name }) => !hidden.includes(name) && name !== 'unlabelled')
    .map((condition) => {
      const { name, label, options } = condition;
      if (name === 'label') return <LabelField key={name} {...refinements} />;
      if (!options) return <DayField key={name} condition={condition} refinements={refinements} />;
      return (
        <Select
          key={name}
          quiet
          label={label}
          options={options}
          value={query[name] ?? ''}
          placeholder={query[name]}
          onChange={(value) => refine(name, value)}
          className={selectClasses}
        />
      );
    });
}

const unlabelled = 0;

/** Any of several labels, or none at all. */
function LabelField({ query, refine }: Refinements): ReactNode {
  const [nameId, buttonId] = [useId(), useId()];
  const chosen = query.label?.split(labelSeparator) ?? [];
  const names = new Set([...(useLabels(useVisitedSpaceId()) ?? []).map(({ name }) => name), ...chosen]);
  const isUnlabelled = query.unlabelled === 'true';

  function toggle(id: string | number): void {
    const toggled = chosen.includes(String(id)) ? chosen.filter((name) => name !== id) : [...chosen, id];
    refine('label', id === unlabelled ? '' : toggled.join(labelSeparator));
    refine('unlabelled', id === unlabelled && !isUnlabelled ? 'true' : '');
  }

  return (
    <div className={rowClasses}>
      <span id={nameId} className="text-muted">
        {t('Label')}
      </span>
      <Picker<string | number>
        isMultiple
        searchLabel={t('Find a label')}
        choices={[
          { id: unlabelled, label: t('No label') },
          ...[...names].map((name) => ({ id: name, label: name, icon: <Tag className="text-muted" /> })),
        ]}
        chosen={isUnlabelled ? [unlabelled] : chosen}
        onChoose={toggle}
      >
        <Button
          id={buttonId}
          aria-labelledby={`${buttonId} ${nameId}`}
          className="flex h-8 cursor-pointer items-center gap-2 rounded-lg px-2 text-start data-hovered:bg-hover"
        >
          <span className="grow truncate">
            {isUnlabelled ? t('No label') : t.list(chosen, 'disjunction') || t('Any')}
          </span>
          <ChevronDown className="size-3.5 text-muted" />
        </Button>
      </Picker>
    </div>
  );
}

function DayField({
  condition: { name, label },
  refinements,
}: {
  condition: Condition;
  refinements: Refinements;
}): ReactNode {
  // A year that is half typed is a date too, but not one to filter by.
  const [day, setDay] = useState(refinements.query[name]?.slice(0, 10) ?? '');
  function type(typed: string): void {
    setDay(typed);
    if (/^$|^(19|2\d)\d\d-/.test(typed)) refinements.refine(name, typed);
  }
  return (
    <label className={rowClasses}>
      <span className="text-muted">{label}</span>
      <input
        type="date"
        value={day}
        onChange={({ target }) => type(target.value)}
        className="h-8 min-w-0 rounded-lg px-2 hover:bg-hover"
      />
    </label>
  );
}

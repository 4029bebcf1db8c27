import { Tag, UserRoundX } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { TaskUpdate } from '../../../../../core/src/api/schemas/tasks.ts';
import type { Priority, Status } from '../../../../../core/src/tasks/values.ts';
import { useMe } from '../../../data/me.ts';
import { useMembers } from '../../../data/spaces.ts';
import { useLabels } from '../../../data/tasks/projects.ts';
import { t } from '../../../ui/i18n.ts';
import { Picker } from '../../../ui/picker.tsx';
import { formatMinutes, formatReminder } from '../format.ts';
import { Avatar, priorities, statuses } from '../task-options.tsx';
import { parseEstimate } from './estimate.ts';

const reminderMinutes = [0, 10, 30, 60, 120, 1440, 2880, 10_080];
const estimateMinutes = [15, 30, 45, 60, 120, 240, 480];
const none = 'none';

interface PickerProps<Value> {
  /** Omitted when several tasks are edited at once. */
  value?: Value;
  onChange(value: Value): void;
  children: ReactNode;
}

export function StatusPicker({ value, onChange, children }: PickerProps<Status>): ReactNode {
  return (
    <Picker choices={Object.values(statuses)} chosen={value && [value]} onChoose={onChange}>
      {children}
    </Picker>
  );
}

export function PriorityPicker({ value, onChange, children }: PickerProps<Priority>): ReactNode {
  return (
    <Picker choices={Object.values(priorities)} chosen={value && [value]} onChoose={onChange}>
      {children}
    </Picker>
  );
}

export function ReminderPicker({ value, onChange, children }: PickerProps<number | null>): ReactNode {
  const choices = [null, ...reminderMinutes].map((minutes) => ({
    id: minutes ?? none,
    label: formatReminder(minutes),
  }));
  return (
    <Picker choices={choices} chosen={[value ?? none]} onChoose={(id) => onChange(id === none ? null : Number(id))}>
      {children}
    </Picker>
  );
}

export function EstimatePicker({ value, onChange, children }: PickerProps<number | null>): ReactNode {
  const [text, setText] = useState('');
  const offered = text ? [parseEstimate(text) ?? []].flat() : estimateMinutes;
  const choices = offered.map((minutes) => ({ id: minutes, label: formatMinutes(minutes) }));
  return (
    <Picker<number | typeof none>
      searchLabel={t('Type a time, such as 1h30')}
      choices={value && !text ? [...choices, { id: none, label: t('No estimate') }] : choices}
      chosen={value ? [value] : []}
      onSearch={setText}
      onOpenChange={(isOpen) => isOpen && setText('')}
      onChoose={(id) => onChange(id === none ? null : id)}
    >
      {children}
    </Picker>
  );
}

export function AssigneePicker({
  spaceId,
  value,
  onChange,
  children,
}: PickerProps<string | null> & { spaceId: string }): ReactNode {
  const me = useMe();
  const members = (useMembers(spaceId) ?? []).map(({ id, name }) => ({
    id,
    label: name,
    icon: <Avatar name={name} />,
    note: id === me.id ? t('You') : undefined,
  }));
  return (
    <Picker
      searchLabel={t('Find a person')}
      choices={[{ id: none, label: t('Nobody'), icon: <UserRoundX className="mx-0.5 text-muted" /> }, ...members]}
      chosen={value === undefined ? [] : [value ?? none]}
      onChoose={(id) => onChange(id === none ? null : id)}
    >
      {children}
    </Picker>
  );
}

interface LabelPickerProps {
  labels: readonly string[];
  onChange(change: Pick<TaskUpdate, 'addLabels' | 'removeLabels'>): void;
  children: ReactNode;
}

export function LabelPicker({ labels, onChange, children }: LabelPickerProps): ReactNode {
  const [created, setCreated] = useState<string[]>([]);
  // Labels are case-insensitive. The task's own spelling comes last, so that it is the one shown as selected.
  const known = [...created, ...(useLabels() ?? []).map(({ name }) => name), ...labels];
  const names = [...new Map(known.map((name) => [name.toLowerCase(), name])).values()];
  function toggle(name: string): void {
    onChange(labels.includes(name) ? { removeLabels: [name] } : { addLabels: [name] });
  }
  function create(name: string): void {
    setCreated([...created, name]);
    toggle(name);
  }
  return (
    <Picker
      isMultiple
      searchLabel={t('Find or create a label')}
      choices={names.map((name) => ({ id: name, label: name, icon: <Tag className="text-muted" /> }))}
      chosen={labels}
      onChoose={toggle}
      onCreate={create}
    >
      {children}
    </Picker>
  );
}

import { UserRoundX } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Priority, Status } from '../../../../core/src/tasks/values.ts';
import { useMe } from '../../api/me.ts';
import { Picker } from '../../ui/picker.tsx';
import { useMembers } from '../data/queries.ts';
import { Avatar, priorities, statuses } from '../looks.tsx';
import { nameReminder } from '../wording.ts';

const reminderMinutes = [0, 10, 30, 60, 120, 1440, 2880, 10_080];
const none = 'none';

interface PickerProps<Value> {
  /** Left out where several tasks differ. */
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
  const choices = [null, ...reminderMinutes].map((minutes) => ({ id: minutes ?? none, label: nameReminder(minutes) }));
  return (
    <Picker choices={choices} chosen={[value ?? none]} onChoose={(id) => onChange(id === none ? null : Number(id))}>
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
    note: id === me.id ? 'You' : undefined,
  }));
  return (
    <Picker
      searchLabel="Find a person"
      choices={[{ id: none, label: 'Nobody', icon: <UserRoundX className="mx-0.5 text-muted" /> }, ...members]}
      chosen={value === undefined ? [] : [value ?? none]}
      onChoose={(id) => onChange(id === none ? null : id)}
    >
      {children}
    </Picker>
  );
}
